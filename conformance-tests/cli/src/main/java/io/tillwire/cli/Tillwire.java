package io.tillwire.cli;

import io.tillwire.cli.bench.SimulateCommand;
import io.tillwire.cli.config.ClasspathCommand;
import io.tillwire.cli.config.ConfigCommand;
import io.tillwire.cli.config.PortsCommand;
import io.tillwire.cli.config.ProfilesCommand;
import io.tillwire.cli.conform.ConformCommand;
import io.tillwire.cli.demo.DemoCommand;
import io.tillwire.cli.print.PrintCommand;
import io.tillwire.cli.render.RenderCommand;
import io.tillwire.settings.SettingsException;
import java.io.IOException;
import java.util.Objects;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.imageio.ImageIO;
import jpos.JposException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of the tool. */
@Command(
    name = "tillwire",
    description = "Configures, tries, simulates and checks JavaPOS devices.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Tillwire.Version.class,
    subcommands = {
      DemoCommand.class,
      ClasspathCommand.class,
      ProfilesCommand.class,
      PortsCommand.class,
      ConfigCommand.class,
      PrintCommand.class,
      RenderCommand.class,
      SimulateCommand.class,
      ConformCommand.class
    })
public final class Tillwire {
  /** The stock loader reports every open and close. */
  private static final Logger LOADER_LOG = Logger.getLogger("jpos");

  private Tillwire() {}

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "Tillwire "
            + Objects.toString(
                Tillwire.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }

  public static void main(String[] arguments) {
    Properties system = System.getProperties();
    system.putIfAbsent("java.awt.headless", "true");
    system.putIfAbsent("java.util.logging.SimpleFormatter.format", "%4$s: %5$s%6$s%n");
    ImageIO.setUseCache(false);
    LOADER_LOG.setLevel(Level.WARNING);
    System.exit(commandLine().execute(arguments));
  }

  public static CommandLine commandLine() {
    return new CommandLine(new Tillwire())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(Tillwire::report);
  }

  private static int report(Exception error, CommandLine command, CommandLine.ParseResult parsed)
      throws Exception {
    if (error instanceof JposException) {
      JposException jpos = (JposException) error;
      String extended = jpos.getErrorCodeExtended() == 0 ? "" : "/" + jpos.getErrorCodeExtended();
      command
          .getErr()
          .println(
              "tillwire: "
                  + error.getMessage()
                  + " (JavaPOS error "
                  + jpos.getErrorCode()
                  + extended
                  + ")");
    } else if (error instanceof UserError || error instanceof SettingsException) {
      command.getErr().println("tillwire: " + error.getMessage());
    } else if (error instanceof IOException) {
      command
          .getErr()
          .println("tillwire: " + error.getClass().getSimpleName() + ": " + error.getMessage());
    } else {
      throw error;
    }
    return 1;
  }
}
