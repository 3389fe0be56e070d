/**
 * The LineDisplay service. Windows, teletype and marquee are done here, over a device that takes
 * whole rows.
 */
package io.tillwire.jpos.display;
