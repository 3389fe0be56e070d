/** The API that applications see: the factory named in jpos.xml, and the directIO commands. */
package io.tillwire.jpos;
