/** The byte pipe between a driver and a device: all that drivers and simulators share. */
package io.tillwire.link;
