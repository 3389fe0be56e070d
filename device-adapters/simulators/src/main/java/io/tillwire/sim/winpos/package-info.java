/** The Winpos WP-550 two-roll invoice printer, with its drawer and customer displays. */
package io.tillwire.sim.winpos;
