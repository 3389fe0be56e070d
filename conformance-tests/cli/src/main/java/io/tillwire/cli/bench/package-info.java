/** The live bench: simulated devices on TCP ports, and the page that shows and controls them. */
package io.tillwire.cli.bench;
