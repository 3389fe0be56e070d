/** Simulated devices: what they all share, how to find them, and how to connect to them. */
package io.tillwire.sim;
