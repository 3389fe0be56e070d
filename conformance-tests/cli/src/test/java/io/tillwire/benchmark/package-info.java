/** Measures Tillwire beside escpos-coffee. Nothing here runs with the tests. */
package io.tillwire.benchmark;
