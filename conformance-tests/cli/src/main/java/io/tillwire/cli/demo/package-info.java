/** {@code tillwire demo}: a day's work for each kind of device, through the stock controls. */
package io.tillwire.cli.demo;
