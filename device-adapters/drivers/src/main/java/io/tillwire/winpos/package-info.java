/**
 * The Winpos WP-550 invoice printer in its TP-3688 and ESC/POS modes, with its drawer and displays.
 * Work goes out one confirmed step at a time, so that the place on the numbered form is always
 * known.
 */
package io.tillwire.winpos;
