/** {@code tillwire conform}: runs the conformance kit, with simulators or a person as its hands. */
package io.tillwire.cli.conform;
