package io.tillwire.cli.conform;

import io.tillwire.cli.Tillwire;
import io.tillwire.cli.UserError;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Runs the command again in a JVM that has a vendor's jars on its class path, where the stock
 * loader can see them. If a service kills that JVM, the next one goes on from the journal.
 */
final class VendorJvm {
  static final String JOURNAL_OPTION = "--journal";

  private VendorJvm() {}

  static int run(List<String> arguments, List<String> vendorPaths, PrintWriter out)
      throws IOException, InterruptedException, UserError {
    List<String> command = javaCommand(vendorPaths);
    Path journal = Files.createTempFile("tillwire-conform", ".journal");
    journal.toFile().deleteOnExit();
    command.addAll(arguments);
    command.add(command.indexOf("conform") + 1, JOURNAL_OPTION + "=" + journal);
    try {
      while (true) {
        long progress = Files.size(journal);
        int exitCode = runOnce(command, out);
        if (!Files.exists(journal)) {
          return exitCode;
        }
        if (Files.size(journal) == progress) {
          throw new UserError(
              "The JVM for the vendor's jars ended with code " + exitCode + " outside any check");
        }
        out.println("The JVM ended with code " + exitCode + "; going on in a new one.");
      }
    } finally {
      Files.deleteIfExists(journal);
    }
  }

  private static List<String> javaCommand(List<String> vendorPaths) throws UserError {
    // The tool's own jars come first, so that the controls are always the stock ones.
    StringJoiner classPath =
        new StringJoiner(File.pathSeparator).add(System.getProperty("java.class.path"));
    for (String paths : vendorPaths) {
      for (String path : paths.split(Pattern.quote(File.pathSeparator), -1)) {
        if (!new File(path.replaceFirst("\\*$", ".")).exists()) {
          throw new UserError("--classpath names \"" + path + "\", which does not exist");
        }
        classPath.add(path);
      }
    }
    List<String> command = new ArrayList<>();
    command.add(Paths.get(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-D.*|-Xm[sx].*|-XX:Tiered.*|--add-(opens|exports)=.*"))
        .forEach(command::add);
    command.addAll(Arrays.asList("-cp", classPath.toString(), Tillwire.class.getName()));
    return command;
  }

  private static int runOnce(List<String> command, PrintWriter out)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command)
            .redirectInput(ProcessBuilder.Redirect.INHERIT)
            .redirectErrorStream(true)
            .start();
    Thread stopper = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(stopper);
    try (Reader output =
        new InputStreamReader(process.getInputStream(), Charset.defaultCharset())) {
      char[] buffer = new char[4096];
      for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
        out.write(buffer, 0, count);
        out.flush();
      }
      return process.waitFor();
    } finally {
      process.destroyForcibly();
      Runtime.getRuntime().removeShutdownHook(stopper);
    }
  }
}
