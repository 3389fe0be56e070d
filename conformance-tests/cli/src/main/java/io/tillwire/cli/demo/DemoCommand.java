package io.tillwire.cli.demo;

import io.tillwire.cli.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tillwire demo}. */
@Command(name = "demo", description = "Prints a sale on the simulated devices, or on a real one.")
public final class DemoCommand implements Callable<Integer> {
  @Override
  public Integer call() throws UserError {
    throw new UserError("This command is not built yet");
  }
}
