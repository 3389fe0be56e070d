/** Typed settings. One definition serves parsing, error messages, checks and the reference. */
package io.tillwire.settings;
