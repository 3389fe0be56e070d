<?xml version="1.0" encoding="UTF-8"?>
<!--
  Cashino KP-628E. As it stands, this file drives a simulator.
  Set each logicalName to the name that the application opens, and each portName to
  the device's port: COM3, /dev/ttyUSB0 or tcp:HOST:PORT. Delete the entries not needed.
-->
<JposEntries>
  <JposEntry logicalName="POSPrinter">
    <creation factoryClass="io.tillwire.jpos.ServiceFactory" serviceClass="io.tillwire.jpos.ServiceFactory"/>
    <vendor name="Tillwire" url=""/>
    <jpos category="POSPrinter" version="1.15"/>
    <product name="KP-628E" description="Cashino KP-628E" url=""/>
    <prop name="profile" value="cashino-kp628e"/>
    <prop name="portName" value="sim:cashino-kp628e"/>
  </JposEntry>
</JposEntries>
