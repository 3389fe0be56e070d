package io.tillwire.cli.config;

import io.tillwire.cli.UserError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code tillwire classpath}. */
@Command(name = "classpath", description = "Prints the path of the jar to add to an application.")
public final class ClasspathCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  /** Only the launchers know where the jar is. */
  static Optional<Path> dropInJar() {
    return Optional.ofNullable(System.getProperty("tillwire.dropInJar"))
        .map(name -> Paths.get(name).toAbsolutePath().normalize())
        .filter(Files::isRegularFile);
  }

  @Override
  public Integer call() throws UserError {
    spec.commandLine()
        .getOut()
        .println(
            dropInJar()
                .orElseThrow(
                    () ->
                        new UserError(
                            "tillwire.jar was not found; run the tillwire launcher of a checkout or of a whole unpacked archive")));
    return 0;
  }
}
