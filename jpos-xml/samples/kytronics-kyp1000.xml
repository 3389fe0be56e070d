<?xml version="1.0" encoding="UTF-8"?>
<!--
  KYTronics KYP-1000. As it stands, this file drives a simulator.
  Set each logicalName to the name that the application opens, and each portName to
  the device's port: COM3, /dev/ttyUSB0 or tcp:HOST:PORT. Delete the entries not needed.
-->
<JposEntries>
  <JposEntry logicalName="PointCardRW">
    <creation factoryClass="io.tillwire.jpos.ServiceFactory" serviceClass="io.tillwire.jpos.ServiceFactory"/>
    <vendor name="Tillwire" url=""/>
    <jpos category="PointCardRW" version="1.15"/>
    <product name="KYP-1000" description="KYTronics KYP-1000" url=""/>
    <prop name="profile" value="kytronics-kyp1000"/>
    <prop name="portName" value="sim:kytronics-kyp1000"/>
  </JposEntry>
  <JposEntry logicalName="SmartCardRW">
    <creation factoryClass="io.tillwire.jpos.ServiceFactory" serviceClass="io.tillwire.jpos.ServiceFactory"/>
    <vendor name="Tillwire" url=""/>
    <jpos category="SmartCardRW" version="1.15"/>
    <product name="KYP-1000" description="KYTronics KYP-1000" url=""/>
    <prop name="profile" value="kytronics-kyp1000"/>
    <prop name="portName" value="sim:kytronics-kyp1000"/>
  </JposEntry>
  <JposEntry logicalName="RFIDScanner">
    <creation factoryClass="io.tillwire.jpos.ServiceFactory" serviceClass="io.tillwire.jpos.ServiceFactory"/>
    <vendor name="Tillwire" url=""/>
    <jpos category="RFIDScanner" version="1.15"/>
    <product name="KYP-1000" description="KYTronics KYP-1000" url=""/>
    <prop name="profile" value="kytronics-kyp1000"/>
    <prop name="portName" value="sim:kytronics-kyp1000"/>
  </JposEntry>
  <JposEntry logicalName="MSR">
    <creation factoryClass="io.tillwire.jpos.ServiceFactory" serviceClass="io.tillwire.jpos.ServiceFactory"/>
    <vendor name="Tillwire" url=""/>
    <jpos category="MSR" version="1.15"/>
    <product name="KYP-1000" description="KYTronics KYP-1000" url=""/>
    <prop name="profile" value="kytronics-kyp1000"/>
    <prop name="portName" value="sim:kytronics-kyp1000"/>
  </JposEntry>
</JposEntries>
