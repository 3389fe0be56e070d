package io.tillwire.cli.config;

import io.tillwire.cli.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tillwire ports}. */
@Command(name = "ports", description = "Lists this machine's ports.")
public final class PortsCommand implements Callable<Integer> {
  @Override
  public Integer call() throws UserError {
    throw new UserError("This command is not built yet");
  }
}
