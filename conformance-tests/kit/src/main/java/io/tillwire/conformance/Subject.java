package io.tillwire.conformance;

import jpos.config.JposEntry;
import jpos.loader.JposServiceLoader;

/** An entry of the JavaPOS registry that is being checked. */
final class Subject {
  private final String name;
  private final JposEntry entry;
  private final Category category;
  private final Bench bench;
  private final Options options;
  private final Troubles troubles = new Troubles();

  Subject(String name, Bench bench, Options options) {
    this.name = name;
    this.bench = bench;
    this.options = options;
    entry = JposServiceLoader.getManager().getEntryRegistry().getJposEntry(name);
    if (entry == null) {
      throw new IllegalArgumentException(
          "The JavaPOS registry has no entry \""
              + name
              + "\"; check the name, and that the loader found and accepted your jpos.xml");
    }
    String categoryName = String.valueOf(entry.getPropertyValue("deviceCategory"));
    category =
        Category.named(categoryName)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "Entry \""
                            + name
                            + "\" has the category \""
                            + categoryName
                            + "\", for which JavaPOS has no control"));
  }

  String name() {
    return name;
  }

  JposEntry entry() {
    return entry;
  }

  Category category() {
    return category;
  }

  Notation notation() {
    return new Notation(category);
  }

  Bench bench() {
    return bench;
  }

  Options options() {
    return options;
  }

  Troubles troubles() {
    return troubles;
  }
}
