package io.tillwire.config;

import io.tillwire.profile.DeviceSetup;
import io.tillwire.settings.SettingsException;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jpos.config.JposEntry;

/** Reads Tillwire's settings from the entry that the loader hands to the factory. */
public final class Entries {
  /** The loader flattens an entry's elements into props of these names. */
  private static final List<String> STANDARD_PROPS =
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
    return DeviceSetup.resolve(category(entry).role(), props);
  }
}
