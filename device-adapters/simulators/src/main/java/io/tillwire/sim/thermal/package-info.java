/**
 * Simulated thermal receipt printers. Bytes are framed into commands, commands fill a line, and
 * finished lines wait for the mechanism, which puts them on the roll.
 */
package io.tillwire.sim.thermal;
