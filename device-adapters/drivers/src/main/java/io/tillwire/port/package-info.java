/** Ports: one link for each, shared by all the services on it, with every wait bounded. */
package io.tillwire.port;
