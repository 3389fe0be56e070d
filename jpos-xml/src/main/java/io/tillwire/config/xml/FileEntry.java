package io.tillwire.config.xml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** One {@code JposEntry} element, of any vendor, as the file has it. */
public final class FileEntry {
  private final Tag tag;

  FileEntry(Tag tag) {
    this.tag = tag;
  }

  public Tag tag() {
    return tag;
  }

  public int line() {
    return tag.line();
  }

  /** Empty if it has none. */
  public String name() {
    return tag.attribute("logicalName").orElse("");
  }

  /** An attribute of the creation, vendor, jpos or product element; empty if either is missing. */
  public String attribute(String element, String attribute) {
    return child(element).flatMap(child -> child.attribute(attribute)).orElse("");
  }

  public Optional<Tag> child(String element) {
    return tag.children.stream().filter(child -> child.is(element)).findFirst();
  }

  public String factoryClass() {
    return attribute("creation", "factoryClass");
  }

  public String category() {
    return attribute("jpos", "category");
  }

  /** The prop elements that have both a name and a value. */
  public List<Tag> props() {
    return tag.children.stream()
        .filter(child -> child.is("prop") && isComplete(child))
        .collect(Collectors.toList());
  }

  /** The text of each prop by its name. As in the stock loader, the last of a name wins. */
  public Map<String, String> propTexts() {
    Map<String, String> texts = new LinkedHashMap<>();
    props()
        .forEach(
            prop ->
                texts.put(prop.attribute("name").orElse(""), prop.attribute("value").orElse("")));
    return texts;
  }

  /** Why no loader should use this entry. With a prop lost, a device would run on wrong values. */
  public Optional<String> whyUnusable() {
    if (tag.cutShort) {
      return Optional.of("the file ends inside it");
    }
    if (!tag.attribute("logicalName").isPresent()) {
      return Optional.of("it has no logicalName");
    }
    if (!child("creation").flatMap(creation -> creation.attribute("factoryClass")).isPresent()) {
      return Optional.of("it has no <creation factoryClass=\"...\">");
    }
    return tag.children.stream()
        .filter(child -> child.is("prop") && !isComplete(child))
        .findFirst()
        .map(prop -> "the <prop> at line " + prop.line() + " has no readable name or value");
  }

  private static boolean isComplete(Tag prop) {
    return prop.attribute("name").isPresent() && prop.attribute("value").isPresent();
  }
}
