package io.tillwire.cli.print;

import io.tillwire.cli.UserError;
import io.tillwire.config.Category;
import io.tillwire.config.Entries;
import io.tillwire.config.Registration;
import io.tillwire.jpos.ServiceFactory;
import io.tillwire.port.PortName;
import io.tillwire.port.PortSettings;
import io.tillwire.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jpos.config.JposEntry;
import jpos.config.JposEntryRegistry;
import jpos.config.simple.SimpleEntry;
import jpos.loader.JposServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a printer: an entry of a jpos.xml, or a profile and a port. */
final class Destination {
  @Option(
      names = "--file",
      paramLabel = "JPOS_XML",
      description = "The jpos.xml. Default: jpos.xml in the working directory.")
  private @Nullable Path file;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The printer's logical name, if the file has several printers.")
  private @Nullable String name;

  @Option(
      names = "--profile",
      paramLabel = "PROFILE",
      description = "In place of a jpos.xml: a built-in profile, or a profile file.")
  private @Nullable String profile;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description =
          "With --profile: COM3, /dev/ttyUSB0, tcp:HOST:PORT or file:PATH. Default: a simulator.")
  private @Nullable String port;

  @Option(
      names = "--set",
      paramLabel = "SETTING=VALUE",
      description = "With --profile: another setting. May be repeated.")
  private Map<String, String> settings = new LinkedHashMap<>();

  /** An entry that the stock loader holds until this is closed. */
  static final class Entry implements AutoCloseable {
    private final JposEntry entry;
    private final Runnable removal;

    private Entry(JposEntry entry, Runnable removal) {
      this.entry = entry;
      this.removal = removal;
    }

    String logicalName() {
      return entry.getLogicalName();
    }

    /** The name after {@code sim:}, if the entry has such a port. */
    Optional<String> simulatorName() throws SettingsException {
      if (!ServiceFactory.class
          .getName()
          .equals(entry.getPropertyValue("serviceInstanceFactoryClass"))) {
        return Optional.empty();
      }
      PortName port = Entries.setup(entry).settings().get(PortSettings.PORT_NAME);
      return port.kind() == PortName.Kind.SIM ? Optional.of(port.target()) : Optional.empty();
    }

    @Override
    public void close() {
      removal.run();
    }
  }

  Entry register() throws SettingsException, UserError {
    if (profile == null) {
      if (port != null || !settings.isEmpty()) {
        throw new UserError("--port and --set go with --profile");
      }
      return fromFile(file == null ? Paths.get("jpos.xml") : file);
    }
    if (file != null || name != null) {
      throw new UserError("Give either --profile and --port, or --file and --name");
    }
    SimpleEntry entry = new SimpleEntry();
    settings.forEach(entry::addProperty);
    entry.addProperty("profile", profile);
    entry.addProperty("portName", port == null ? "sim:print" : port);
    entry.addProperty("logicalName", profile);
    entry.addProperty("serviceInstanceFactoryClass", ServiceFactory.class.getName());
    entry.addProperty("serviceClass", ServiceFactory.class.getName());
    entry.addProperty("deviceCategory", Category.POS_PRINTER.toString());
    JposEntryRegistry registry = JposServiceLoader.getManager().getEntryRegistry();
    registry.addJposEntry(profile, entry);
    return new Entry(entry, () -> registry.removeJposEntry(entry.getLogicalName()));
  }

  private Entry fromFile(Path xml) throws SettingsException, UserError {
    Registration registration;
    try {
      registration = Registration.of(xml);
    } catch (IOException e) {
      String cure = file == null ? "; name a printer with --file or --profile" : "";
      throw new UserError(e.getMessage() + cure, e);
    }
    try {
      return new Entry(choosePrinter(registration, xml), registration::close);
    } catch (SettingsException | UserError e) {
      registration.close();
      throw e;
    }
  }

  private JposEntry choosePrinter(Registration registration, Path xml)
      throws SettingsException, UserError {
    List<String> printers = new ArrayList<>();
    for (String candidate : registration.names()) {
      String category =
          String.valueOf(registration.entry(candidate).getPropertyValue("deviceCategory"));
      if (category.equalsIgnoreCase(Category.POS_PRINTER.toString())) {
        printers.add(candidate);
      }
    }
    if (name != null) {
      JposEntry entry = registration.entry(name);
      if (!printers.contains(name)) {
        throw new UserError("The entry " + name + " in " + xml + " is not a POSPrinter");
      }
      return entry;
    }
    if (printers.size() != 1) {
      throw new UserError(
          xml
              + (printers.isEmpty()
                  ? " has no POSPrinter entry"
                  : " has several printers; give --name with one of "
                      + String.join(", ", printers)));
    }
    return registration.entry(printers.get(0));
  }
}
