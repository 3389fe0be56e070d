package io.tillwire.settings;

/** A setting that is missing, wrong, or at odds with another. */
public final class SettingsException extends Exception {
  private static final long serialVersionUID = 1L;

  private final String setting;

  public SettingsException(String setting, String message) {
    super(message);
    this.setting = setting;
  }

  /** The name of the setting to change. */
  public String setting() {
    return setting;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
