package io.tillwire.cli.config;

import io.tillwire.config.XmlPopulator;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What an application must be started with to see a file's entries. */
final class JvmOptions {
  static final String STOCK_POPULATOR = "jpos.config.simple.xml.SimpleXmlRegPopulator";
  static final String TILLWIRE_POPULATOR = XmlPopulator.class.getName();

  private JvmOptions() {}

  static List<String> of(String populator, Path file) {
    return Arrays.asList(
        "-Djpos.config.regPopulatorClass=" + populator,
        "-Djpos.config.populatorFile=" + file.toAbsolutePath().normalize());
  }

  /** Quoted for this system's shell, if it needs to be. */
  static String forShell(String word) {
    if (File.separatorChar == '\\') {
      return word.matches("[\\w./:=\\\\-]+") ? word : "\"" + word + "\"";
    }
    return word.matches("[\\w./:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
