/** jpos.xml: an entry's settings as typed values, and reading, editing and checking the file. */
package io.tillwire.config;
