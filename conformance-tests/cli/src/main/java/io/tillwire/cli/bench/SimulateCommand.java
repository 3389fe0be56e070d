package io.tillwire.cli.bench;

import io.tillwire.cli.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tillwire simulate}. */
@Command(
    name = "simulate",
    description = "Serves simulated devices on TCP ports, with a live page.")
public final class SimulateCommand implements Callable<Integer> {
  @Override
  public Integer call() throws UserError {
    throw new UserError("This command is not built yet");
  }
}
