package io.tillwire.config;

import io.tillwire.config.xml.Markup;
import io.tillwire.settings.CommonSettings;
import io.tillwire.settings.Settings;
import io.tillwire.settings.SettingsException;
import io.tillwire.settings.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import jpos.config.JposEntry;

/** An entry to be written, in the one form that every JavaPOS loader takes. */
public final class EntryXml {
  /** The value of factoryClass in each Tillwire entry. */
  public static final String FACTORY_CLASS = "io.tillwire.jpos.ServiceFactory";

  private final String name;
  private final Map<String, Object> props;

  private EntryXml(String name, Map<String, Object> props) throws SettingsException {
    this.name = name;
    this.props = props;
    requireWritable("the logical name", name);
    for (Map.Entry<String, Object> prop : props.entrySet()) {
      requireWritable(prop.getKey(), prop.getKey() + prop.getValue());
    }
  }

  /**
   * A Tillwire entry with these props, in their order. Throws if {@code open} would refuse them.
   */
  public static EntryXml of(String name, Category category, Map<String, String> props)
      throws SettingsException {
    return of(name, category, props, Entries.review(category, props, null).setup().settings());
  }

  /** The same, for props that have been resolved already. */
  public static EntryXml of(
      String name, Category category, Map<String, String> props, Settings resolved)
      throws SettingsException {
    String model = resolved.get(CommonSettings.MODEL);
    Map<String, Object> all = new LinkedHashMap<>(props);
    all.put(StandardProp.FACTORY_CLASS.propName(), FACTORY_CLASS);
    all.put(StandardProp.SERVICE_CLASS.propName(), FACTORY_CLASS);
    all.put(StandardProp.VENDOR_NAME.propName(), "Tillwire");
    all.put(StandardProp.CATEGORY.propName(), category.toString());
    all.put(StandardProp.VERSION.propName(), "1.15");
    all.put(StandardProp.PRODUCT_NAME.propName(), model);
    all.put(StandardProp.PRODUCT_DESCRIPTION.propName(), description(resolved));
    return new EntryXml(name, all);
  }

  /** Any vendor's entry, with its props in alphabetical order. */
  static EntryXml of(JposEntry entry) throws SettingsException {
    return new EntryXml(entry.getLogicalName(), Entries.allProps(entry));
  }

  /** The text of a whole jpos.xml, to be saved as UTF-8. */
  public static String document(List<EntryXml> entries) {
    StringBuilder xml =
        new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<JposEntries>\n");
    entries.forEach(
        entry -> entry.lines().forEach(line -> xml.append("  ").append(line).append('\n')));
    return xml.append("</JposEntries>\n").toString();
  }

  public String name() {
    return name;
  }

  /** The JposEntry element. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("<JposEntry" + attribute(StandardProp.LOGICAL_NAME, name) + ">");
    for (String element : StandardProp.elements()) {
      lines.add(
          StandardProp.of(element).stream()
              .map(prop -> attribute(prop.attribute(), props.getOrDefault(prop.propName(), "")))
              .collect(Collectors.joining("", "  <" + element, "/>")));
    }
    props.forEach(
        (prop, value) -> {
          if (!StandardProp.isStandard(prop)) {
            String type =
                PropType.exactly(value.getClass().getSimpleName())
                    .filter(each -> each != PropType.STRING)
                    .map(each -> attribute("type", each))
                    .orElse("");
            lines.add(
                "  <prop" + attribute("name", prop) + type + attribute("value", value) + "/>");
          }
        });
    lines.add("</JposEntry>");
    return lines;
  }

  static String description(Settings settings) {
    return (settings.get(CommonSettings.MANUFACTURER) + " " + settings.get(CommonSettings.MODEL))
        .trim();
  }

  private static String attribute(String name, Object value) {
    return " " + name + "=\"" + Markup.escape(value.toString()) + "\"";
  }

  private static void requireWritable(String what, String text) throws SettingsException {
    if (!text.codePoints().allMatch(Markup::isAllowed)) {
      throw new SettingsException(
          what, Spelling.quote(what) + " holds a control character, which XML cannot store");
    }
  }
}
