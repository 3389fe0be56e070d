/** The POSPrinter service: arguments and escape sequences in, the neutral print model out. */
package io.tillwire.jpos.printer;
