package io.tillwire.e2e.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Another process, with its output in a file. Closing it ends it. */
final class Child implements AutoCloseable {
  private static final int WAIT_SECONDS = 120;

  private final Process process;
  private final Path output;

  Child(Path folder, List<String> command) throws IOException {
    output = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().remove("CLASSPATH");
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    process = builder.start();
  }

  /** Runs a command that must succeed, and gives its output. */
  static String run(Path folder, List<String> command) throws Exception {
    try (Child child = new Child(folder, command)) {
      assertThat(child.process.waitFor(WAIT_SECONDS, TimeUnit.SECONDS))
          .as("%s ends:%n%s", command, child.output())
          .isTrue();
      assertThat(child.process.exitValue())
          .as("exit code of %s:%n%s", command, child.output())
          .isZero();
      return child.output();
    }
  }

  static String java(Path folder, List<String> arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.awt.headless=true"));
    command.addAll(arguments);
    return run(folder, command);
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
