/** Switch reading and drawing that several simulators share. Not API. */
package io.tillwire.sim.support;
