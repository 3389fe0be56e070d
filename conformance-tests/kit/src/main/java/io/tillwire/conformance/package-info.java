/**
 * Checks any JavaPOS service through the stock controls. Start at {@link
 * io.tillwire.conformance.Conformance}; the public types of this package are API.
 */
package io.tillwire.conformance;
