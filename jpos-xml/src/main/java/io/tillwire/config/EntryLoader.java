package io.tillwire.config;

import io.tillwire.config.xml.FileEntry;
import io.tillwire.config.xml.JposFile;
import io.tillwire.config.xml.Tag;
import io.tillwire.settings.Spelling;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import jpos.config.JposEntry;
import jpos.config.JposRegPopulator;
import jpos.config.simple.SimpleEntry;

/** Turns a file's elements into the loader's entries, and tells of all that it mends or skips. */
final class EntryLoader {
  private final JposRegPopulator populator;
  private final String fileName;
  private final Consumer<String> log;

  EntryLoader(JposRegPopulator populator, String fileName, Consumer<String> log) {
    this.populator = populator;
    this.fileName = fileName;
    this.log = log;
  }

  Map<String, JposEntry> load(JposFile file) {
    file.flaws().forEach(flaw -> tell(flaw.line(), flaw.message()));
    file.root()
        .ifPresent(
            root ->
                root.children().stream()
                    .filter(
                        tag ->
                            !tag.is("JposEntry")
                                && tag.children().stream()
                                    .noneMatch(inner -> inner.is("JposEntry")))
                    .forEach(this::skip));
    Map<String, JposEntry> entries = new LinkedHashMap<>();
    for (FileEntry element : file.entries()) {
      String entry = "entry " + Spelling.quote(element.name());
      Optional<String> unusable = element.whyUnusable();
      if (unusable.isPresent()) {
        tell(element.line(), entry + " is skipped: " + unusable.get());
      } else if (entries.put(element.name(), entry(element)) != null) {
        tell(element.line(), entry + " replaces an earlier one of the same name");
      }
    }
    return entries;
  }

  private JposEntry entry(FileEntry element) {
    JposEntry entry = new SimpleEntry(element.name(), populator);
    for (StandardProp prop : StandardProp.values()) {
      entry.addProperty(prop.propName(), element.attribute(prop.element(), prop.attribute()));
    }
    entry.addProperty(StandardProp.FACTORY_CLASS.propName(), element.factoryClass().trim());
    element.tag().children().stream()
        .filter(tag -> !tag.is("prop") && StandardProp.elements().stream().noneMatch(tag::is))
        .forEach(this::skip);
    // Tillwire parses text itself, and better than a declared type would.
    boolean ours = element.factoryClass().trim().equals(EntryXml.FACTORY_CLASS);
    for (Tag prop : element.props()) {
      String name = prop.attribute("name").orElse("");
      String text = prop.attribute("value").orElse("");
      Object value = ours ? text : typed(prop, name, text);
      Object earlier = entry.addProperty(name, value);
      if (earlier != null && !earlier.equals(value)) {
        tell(
            prop.line(),
            "prop " + Spelling.quote(name) + " replaces an earlier value in the same entry");
      }
    }
    return entry;
  }

  /** What the stock loader can convert gets the same value here, so no working device changes. */
  private Object typed(Tag prop, String name, String text) {
    String declared = prop.attribute("type").orElse("String");
    PropType type = PropType.meantBy(declared).orElse(null);
    Object value =
        type == null
            ? null
            : type.convert(text).orElseGet(() -> type.convert(text.trim()).orElse(null));
    if (type == null || value == null) {
      tell(
          prop.line(),
          "prop "
              + Spelling.quote(name)
              + " cannot be read as type "
              + Spelling.quote(declared)
              + ", and is passed on as text");
      return text;
    }
    type.surprise(text)
        .ifPresent(why -> tell(prop.line(), "prop " + Spelling.quote(name) + ": " + why));
    return value;
  }

  private void skip(Tag tag) {
    tell(tag.line(), "<" + tag.name() + "> means nothing here, and is skipped");
  }

  private void tell(int line, String message) {
    log.accept(fileName + ":" + line + ": " + message);
  }
}
