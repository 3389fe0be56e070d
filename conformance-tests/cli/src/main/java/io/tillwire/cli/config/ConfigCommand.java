package io.tillwire.cli.config;

import io.tillwire.cli.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tillwire config}. */
@Command(name = "config", description = "Adds, removes, lists and checks jpos.xml entries.")
public final class ConfigCommand implements Callable<Integer> {
  @Override
  public Integer call() throws UserError {
    throw new UserError("This command is not built yet");
  }
}
