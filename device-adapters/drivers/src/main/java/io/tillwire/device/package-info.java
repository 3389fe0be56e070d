/** What every driver has in common: faults, cancellation and background threads. */
package io.tillwire.device;
