package io.tillwire.kyp;

import io.tillwire.device.Device;
import io.tillwire.port.Port;
import io.tillwire.profile.CommandSet;
import io.tillwire.profile.Role;
import io.tillwire.settings.Setting;
import io.tillwire.settings.Settings;
import io.tillwire.settings.SettingsException;
import java.util.Collections;
import java.util.List;

/** The Kyp family. It has no driver yet, so no profile can select it. */
public final class KypCommandSet implements CommandSet {
  @Override
  public List<String> ids() {
    return Collections.emptyList();
  }

  @Override
  public List<Setting<?>> settings() {
    return Collections.emptyList();
  }

  @Override
  public void check(Role role, Settings settings) throws SettingsException {
    throw new SettingsException("commandSet", "this command set has no driver");
  }

  @Override
  public Device driver(Role role, Port port, Settings settings) {
    throw new UnsupportedOperationException("this command set has no driver");
  }
}
