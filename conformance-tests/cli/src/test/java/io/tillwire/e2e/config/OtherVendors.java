package io.tillwire.e2e.config;

import static org.assertj.core.api.Assertions.assertThat;

/** A jpos.xml of three entries, A, B and C, that are not Tillwire's. */
public final class OtherVendors {
  public static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  public static final String DOCTYPE =
      "<!DOCTYPE JposEntries PUBLIC \"-//JavaPOS//DTD//EN\" \"jpos/res/jcl.dtd\">";

  private OtherVendors() {}

  /**
   * B has lines 10 to 16, of which 11 is creation, 12 vendor, 13 jpos, 14 product and 15 a prop.
   */
  public static String withB(String from, String to) {
    assertThat(entry("B")).contains(from);
    return DECLARATION
        + "<JposEntries>\n"
        + entry("A")
        + entry("B").replace(from, to)
        + entry("C")
        + "</JposEntries>\n";
  }

  public static String clean() {
    return withB("kg", "kg");
  }

  private static String entry(String name) {
    return """
        \t<JposEntry logicalName="%s">
        \t\t<creation factoryClass="org.example.scales.Maker" serviceClass="org.example.scales.Service"/>
        \t\t<vendor name="Example Scales" url="http://example.org"/>
        \t\t<jpos category="Scale" version="1.13"/>
        \t\t<product description="Deli scale" name="D2" url=""/>
        \t\t<prop name="unit" value="kg"/>
        \t</JposEntry>
        """
        .formatted(name);
  }
}
