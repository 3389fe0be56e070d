package io.tillwire.config;

import io.tillwire.port.PortSettings;
import io.tillwire.profile.DeviceSetup;
import io.tillwire.profile.Profiles;
import io.tillwire.profile.Review;
import io.tillwire.settings.CommonSettings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a built-in profile is and serves, found by resolving it as {@code open} would. */
public final class BuiltInProfile {
  private final String id;
  private final Map<Category, DeviceSetup> setups = new EnumMap<>(Category.class);

  private BuiltInProfile(String id) {
    this.id = id;
    for (Category category : Category.values()) {
      Review.of(category.role(), simulatedProps(), null)
          .outcome()
          .ifPresent(setup -> setups.put(category, setup));
    }
  }

  public static List<BuiltInProfile> all() {
    return Profiles.builtIn().stream()
        .map(BuiltInProfile::new)
        .filter(profile -> !profile.setups.isEmpty())
        .collect(Collectors.toList());
  }

  public String id() {
    return id;
  }

  public List<Category> categories() {
    return new ArrayList<>(setups.keySet());
  }

  /** For the first of its categories. */
  public DeviceSetup setup() {
    return setups.values().iterator().next();
  }

  /** The maker and the model. */
  public String device() {
    return EntryXml.description(setup().settings());
  }

  /** The props of an entry on this profile's simulator. */
  public Map<String, String> simulatedProps() {
    Map<String, String> props = new LinkedHashMap<>();
    props.put(CommonSettings.PROFILE.name(), id);
    props.put(PortSettings.PORT_NAME.name(), "sim:" + id);
    return props;
  }
}
