package io.tillwire.cli.render;

import io.tillwire.cli.UserError;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tillwire render}. */
@Command(name = "render", description = "Turns captured printer bytes into a picture.")
public final class RenderCommand implements Callable<Integer> {
  @Override
  public Integer call() throws UserError {
    throw new UserError("This command is not built yet");
  }
}
