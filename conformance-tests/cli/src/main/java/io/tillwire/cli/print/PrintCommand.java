package io.tillwire.cli.print;

import io.tillwire.cli.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tillwire print}. */
@Command(name = "print", description = "Prints a text file or an image on a configured device.")
public final class PrintCommand implements Callable<Integer> {
  @Override
  public Integer call() throws UserError {
    throw new UserError("This command is not built yet");
  }
}
