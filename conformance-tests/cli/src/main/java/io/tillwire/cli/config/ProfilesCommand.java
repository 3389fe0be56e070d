package io.tillwire.cli.config;

import io.tillwire.cli.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tillwire profiles}. */
@Command(name = "profiles", description = "Lists the built-in profiles.")
public final class ProfilesCommand implements Callable<Integer> {
  @Override
  public Integer call() throws UserError {
    throw new UserError("This command is not built yet");
  }
}
