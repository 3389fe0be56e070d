package io.tillwire.profile;

import io.tillwire.settings.CommonSettings;
import io.tillwire.settings.SettingsException;
import io.tillwire.settings.Spelling;

/** One setting as the user gave it. */
final class Given {
  /** The name to look up, which differs from {@link #typedName} for a part of a compound prop. */
  final String name;

  final String typedName;
  final String value;

  /** Empty for a prop; for a profile, its file and line. */
  final String place;

  Given(String name, String value, String place) {
    this(Spelling.trim(name), name, value, place);
  }

  private Given(String name, String typedName, String value, String place) {
    this.name = name;
    this.typedName = typedName;
    this.value = value;
    this.place = place;
  }

  /** What this prop says about a setting of another name. */
  Given as(String setting, String text) {
    return new Given(setting, typedName, text, place);
  }

  /** A problem is mended at the prop, or else in the profile that the entry names. */
  SettingsException problem(String message) {
    return place.isEmpty()
        ? new SettingsException(typedName, message)
        : new SettingsException(CommonSettings.PROFILE.name(), place + ": " + message);
  }
}
