package io.tillwire.cli.config;

import picocli.CommandLine.Command;

/** {@code tillwire config}. */
@Command(
    name = "config",
    description = "Adds, removes, lists and checks jpos.xml entries.",
    subcommands = {AddCommand.class, RemoveCommand.class, ListCommand.class, CheckCommand.class})
public final class ConfigCommand {}
