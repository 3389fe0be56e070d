package io.tillwire.profile;

import io.tillwire.settings.SettingsException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.PropertiesConfiguration;
import org.apache.commons.configuration2.ex.ConfigurationException;

/** Finds and reads profile files. */
public final class Profiles {
  private static final List<String> BUILT_IN =
      Collections.unmodifiableList(
          Arrays.asList(
              "cashino-kp628e",
              "kalstein-yr0176",
              "winpos-wp550-tp3688",
              "winpos-wp550-escpos",
              "kytronics-kyp1000",
              "kytronics-kyp6000",
              "generic-escpos-58",
              "generic-escpos-80"));
  private static final int MAX_DEPTH = 8;

  private Profiles() {}

  public static List<String> builtIn() {
    return BUILT_IN;
  }

  /** The profile, then its parent, and so on. */
  static List<Configuration> chain(String profile) throws SettingsException {
    List<Configuration> chain = new ArrayList<>();
    String next = profile.trim();
    while (next != null) {
      if (chain.size() == MAX_DEPTH) {
        throw new SettingsException(
            "profile",
            "profile \"" + profile + "\" extends more than " + MAX_DEPTH + " profiles, or itself");
      }
      Configuration layer = read(next);
      next = layer.getString("extends");
      layer.clearProperty("extends");
      chain.add(layer);
    }
    return chain;
  }

  private static Configuration read(String profile) throws SettingsException {
    PropertiesConfiguration layer = new PropertiesConfiguration();
    try (InputStream in = open(profile)) {
      layer.read(new InputStreamReader(in, StandardCharsets.UTF_8));
      return layer;
    } catch (IOException | ConfigurationException | InvalidPathException e) {
      throw new SettingsException(
          "profile",
          "profile has the wrong value \""
              + profile
              + "\"; allowed: "
              + String.join(", ", BUILT_IN)
              + ", or the path of a profile file");
    }
  }

  private static InputStream open(String profile) throws IOException {
    InputStream builtIn =
        Profiles.class.getResourceAsStream(profile.toLowerCase(Locale.ROOT) + ".properties");
    return builtIn != null ? builtIn : Files.newInputStream(Paths.get(profile));
  }
}
