package io.tillwire.cli;

import io.tillwire.config.Category;
import io.tillwire.jpos.ServiceFactory;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.Map;
import jpos.config.JposEntry;
import jpos.config.JposEntryRegistry;
import jpos.config.simple.SimpleEntry;
import jpos.config.simple.xml.SimpleXmlRegPopulator;
import jpos.loader.JposServiceLoader;

/** Puts entries where the stock controls look for them. */
public final class Registry {
  private Registry() {}

  /** Adds the entries that the stock populator reads from the file. */
  public static void load(Path file) {
    SimpleXmlRegPopulator populator = new SimpleXmlRegPopulator();
    populator.load(file.toString());
    for (Enumeration<?> entries = populator.getEntries(); entries.hasMoreElements(); ) {
      add((JposEntry) entries.nextElement());
    }
  }

  /** Adds a Tillwire entry that is in no file. */
  public static void add(String logicalName, Category category, Map<String, String> props) {
    SimpleEntry entry = new SimpleEntry();
    props.forEach(entry::addProperty);
    entry.addProperty("logicalName", logicalName);
    entry.addProperty("serviceInstanceFactoryClass", ServiceFactory.class.getName());
    entry.addProperty("serviceClass", ServiceFactory.class.getName());
    entry.addProperty("deviceCategory", category.toString());
    add(entry);
  }

  public static void add(JposEntry entry) {
    JposEntryRegistry registry = JposServiceLoader.getManager().getEntryRegistry();
    registry.addJposEntry(entry.getLogicalName(), entry);
  }
}
