package io.tillwire.profile;

import io.tillwire.settings.SettingsException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Entries for tests, written as {@code name=value}. */
final class Props {
  private Props() {}

  static Map<String, String> of(String... props) {
    Map<String, String> map = new LinkedHashMap<>();
    for (String prop : props) {
      map.put(prop.substring(0, prop.indexOf('=')), prop.substring(prop.indexOf('=') + 1));
    }
    return map;
  }

  static List<String> messages(List<SettingsException> problems) {
    return problems.stream().map(SettingsException::getMessage).toList();
  }
}
