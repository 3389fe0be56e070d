/** {@code tillwire print}: a text file or an image, printed through the stock control. */
package io.tillwire.cli.print;
