package io.tillwire.cli.conform;

import io.tillwire.cli.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tillwire conform}. */
@Command(name = "conform", description = "Checks any JavaPOS service through the stock controls.")
public final class ConformCommand implements Callable<Integer> {
  @Override
  public Integer call() throws UserError {
    throw new UserError("This command is not built yet");
  }
}
