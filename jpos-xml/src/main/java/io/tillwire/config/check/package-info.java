/** Says, before any application starts, what a loader will make of a jpos.xml and why. */
package io.tillwire.config.check;
