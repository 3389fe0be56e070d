package io.tillwire.cli.config;

import io.tillwire.cli.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tillwire classpath}. */
@Command(name = "classpath", description = "Prints the drop-in jar's absolute path.")
public final class ClasspathCommand implements Callable<Integer> {
  @Override
  public Integer call() throws UserError {
    throw new UserError("This command is not built yet");
  }
}
