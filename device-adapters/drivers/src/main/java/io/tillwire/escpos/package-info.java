/**
 * Drives thermal receipt printers that speak a dialect of ESC/POS, and the drawer on their port.
 * Encoders and decoders do no I/O; only {@code Conversation} touches the wire.
 */
package io.tillwire.escpos;
