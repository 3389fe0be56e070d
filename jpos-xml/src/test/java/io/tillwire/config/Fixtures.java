package io.tillwire.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.tillwire.config.xml.JposFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.Map;
import java.util.TreeMap;
import jpos.config.JposEntry;
import jpos.config.JposRegPopulator;

/** Other vendors' entries, and files made of them. */
public final class Fixtures {
  public static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  public static final String DOCTYPE =
      "<!DOCTYPE JposEntries PUBLIC \"-//JavaPOS//DTD//EN\" \"jpos/res/jcl.dtd\">\n";

  private Fixtures() {}

  /** Seven lines, of which the sixth is the prop. */
  public static String entry(String name) {
    return """
          <JposEntry logicalName="%s">
            <creation factoryClass="com.example.Factory" serviceClass="com.example.Scale"/>
            <vendor name="Example" url="http://example.com"/>
            <jpos category="Scale" version="1.14"/>
            <product description="Counter scale" name="S1" url="http://example.com"/>
            <prop name="unit" value="kg"/>
          </JposEntry>
        """
        .formatted(name);
  }

  /** The first entry begins at line 3. */
  public static String file(String... entries) {
    return DECLARATION + "<JposEntries>\n" + String.join("", entries) + "</JposEntries>\n";
  }

  /** Entries A, B and C, with one change in B, which has lines 10 to 16. */
  public static String withB(String from, String to) {
    assertThat(entry("B")).contains(from);
    return file(entry("A"), entry("B").replace(from, to), entry("C"));
  }

  public static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  public static JposFile parse(byte[] bytes) throws IOException {
    return JposFile.read(new ByteArrayInputStream(bytes));
  }

  public static Map<String, JposEntry> loaded(JposRegPopulator populator, Path file) {
    populator.load(file.toString());
    Map<String, JposEntry> entries = new TreeMap<>();
    for (Enumeration<?> each = populator.getEntries(); each.hasMoreElements(); ) {
      JposEntry entry = (JposEntry) each.nextElement();
      entries.put(entry.getLogicalName(), entry);
    }
    return entries;
  }
}
