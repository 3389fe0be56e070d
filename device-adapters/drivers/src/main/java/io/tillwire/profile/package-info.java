/** Profiles: what a device model is, as data, layered under the settings of a jpos.xml entry. */
package io.tillwire.profile;
