/** The commands that register devices: config, profiles, ports and classpath. */
package io.tillwire.cli.config;
