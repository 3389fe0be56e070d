/**
 * A forgiving reader and a byte-exact editor for jpos.xml. An XML parser would stop at the first
 * flaw and forget where things stood. Nothing here opens another file or an address.
 */
package io.tillwire.config.xml;
