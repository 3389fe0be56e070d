package io.tillwire.config;

import io.tillwire.profile.DeviceSetup;
import io.tillwire.profile.Review;
import io.tillwire.settings.SettingsException;
import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jpos.config.JposEntry;
import jpos.config.JposRegPopulator;
import org.jspecify.annotations.Nullable;

/** Reads Tillwire's settings from the entry that the loader hands to the factory. */
public final class Entries {
  /** The loader flattens an entry's elements into props of these names. */
  static final List<String> STANDARD_PROPS =
      Arrays.asList(
          "logicalName",
          "serviceInstanceFactoryClass",
          "serviceClass",
          "vendorName",
          "vendorURL",
          "deviceCategory",
          "jposVersion",
          "productName",
          "productDescription",
          "productURL");

  private Entries() {}

  public static Category category(JposEntry entry) throws SettingsException {
    return Category.named(String.valueOf(entry.getPropertyValue("deviceCategory")));
  }

  public static DeviceSetup setup(JposEntry entry) throws SettingsException {
    Map<String, String> props = new LinkedHashMap<>();
    for (Enumeration<?> names = entry.getPropertyNames(); names.hasMoreElements(); ) {
      String name = String.valueOf(names.nextElement());
      if (!STANDARD_PROPS.contains(name)) {
        props.put(name, String.valueOf(entry.getPropertyValue(name)));
      }
    }
    return DeviceSetup.resolve(
        Review.of(category(entry).role(), props, folder(entry)),
        "jpos.xml entry \"" + entry.getLogicalName() + "\": ");
  }

  /** The folder of the file that the entry came from, if its populator tells. */
  private static @Nullable Path folder(JposEntry entry) {
    try {
      JposRegPopulator populator = entry.getRegPopulator();
      URL url = populator == null ? null : populator.getEntriesURL();
      if (url == null || !url.getProtocol().equals("file")) {
        return null;
      }
      // The stock populators do not escape their URLs.
      File file = new File(url.getPath());
      file = file.exists() ? file : new File(url.toURI());
      return file.isFile() ? file.toPath().toAbsolutePath().getParent() : null;
    } catch (URISyntaxException | RuntimeException noFile) {
      return null;
    }
  }
}
