package io.tillwire.profile;

import io.tillwire.device.Device;
import io.tillwire.port.Port;
import io.tillwire.port.PortSettings;
import io.tillwire.settings.CommonSettings;
import io.tillwire.settings.Setting;
import io.tillwire.settings.Settings;
import io.tillwire.settings.SettingsException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.configuration2.CompositeConfiguration;
import org.apache.commons.configuration2.MapConfiguration;

/** An entry's props laid over its profile and checked: all that is needed to make a driver. */
public final class DeviceSetup {
  private final Role role;
  private final CommandSet commandSet;
  private final Settings settings;

  private DeviceSetup(Role role, CommandSet commandSet, Settings settings) {
    this.role = role;
    this.commandSet = commandSet;
    this.settings = settings;
  }

  public static DeviceSetup resolve(Role role, Map<String, String> props) throws SettingsException {
    CompositeConfiguration layers = new CompositeConfiguration();
    layers.addConfiguration(new MapConfiguration(props));
    Profiles.chain(required(props, CommonSettings.PROFILE)).forEach(layers::addConfiguration);
    Map<String, String> texts = new HashMap<>();
    layers
        .getKeys()
        .forEachRemaining(key -> texts.put(key, String.valueOf(layers.getProperty(key))));
    required(texts, PortSettings.PORT_NAME);
    CommandSet commandSet = CommandSets.named(required(texts, CommonSettings.COMMAND_SET));
    List<Setting<?>> definitions = new ArrayList<>(CommonSettings.ALL);
    definitions.addAll(PortSettings.ALL);
    definitions.addAll(commandSet.settings());
    Settings settings = new Settings(definitions, texts);
    commandSet.check(role, settings);
    return new DeviceSetup(role, commandSet, settings);
  }

  public Role role() {
    return role;
  }

  public Settings settings() {
    return settings;
  }

  /** Makes the driver, whose type the role fixes. */
  public <D extends Device> D driver(Class<D> type, Port port) {
    return type.cast(commandSet.driver(role, port, settings));
  }

  private static String required(Map<String, String> texts, Setting<?> setting)
      throws SettingsException {
    String text = texts.get(setting.name());
    if (text == null) {
      throw new SettingsException(
          setting.name(), setting.name() + " is missing; allowed: " + setting.allowed());
    }
    return text;
  }
}
