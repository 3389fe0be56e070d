/** The {@code tillwire} command. Its subcommands and flags are the API; its classes are not. */
package io.tillwire.cli;
