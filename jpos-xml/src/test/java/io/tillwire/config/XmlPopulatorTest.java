package io.tillwire.config;

import static io.tillwire.config.Fixtures.DECLARATION;
import static io.tillwire.config.Fixtures.entry;
import static io.tillwire.config.Fixtures.file;
import static io.tillwire.config.Fixtures.utf8;
import static io.tillwire.config.Fixtures.withB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import jpos.config.JposEntry;
import jpos.config.simple.xml.SimpleXmlRegPopulator;
import jpos.loader.JposServiceLoader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XmlPopulatorTest {
  @TempDir Path folder;
  private final XmlPopulator populator = new XmlPopulator();
  private final List<String> log = new ArrayList<>();
  private final Logger logger = Logger.getLogger(XmlPopulator.class.getName());
  private final Handler handler =
      new Handler() {
        @Override
        public void publish(LogRecord record) {
          log.add(record.getMessage());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  @BeforeEach
  void listen() {
    logger.addHandler(handler);
  }

  @AfterEach
  void stopListening() {
    logger.removeHandler(handler);
  }

  private Map<String, JposEntry> load(byte[] bytes) throws IOException {
    return Fixtures.loaded(populator, Files.write(folder.resolve("jpos.xml"), bytes));
  }

  private Map<String, JposEntry> load(String xml) throws IOException {
    return load(utf8(xml));
  }

  private Object unitOfB(String attributes) throws IOException {
    return load(withB("value=\"kg\"", attributes)).get("B").getPropertyValue("unit");
  }

  @Test
  void aCleanFileGivesTheSameEntriesAsTheStockLoader() throws IOException {
    Map<String, JposEntry> ours =
        load(
            withB(
                "<prop name=\"unit\" value=\"kg\"/>",
                """
        <prop name="octal" type="Integer" value="010"/><prop name="flag" type="Boolean" value="yes"/>
        <prop name="text" value=" a&amp;b&#10;c\t&#x4E2D;
        文 '>' "/><prop name='long' type='Long' value='0x10'/>"""));
    Map<String, JposEntry> stock =
        Fixtures.loaded(new SimpleXmlRegPopulator(), folder.resolve("jpos.xml"));

    assertThat(ours).containsOnlyKeys(stock.keySet()).hasSize(3);
    stock.forEach(
        (name, entry) ->
            assertThat(Entries.allProps(ours.get(name))).isEqualTo(Entries.allProps(entry)));
    assertThat(log)
        .hasSize(2)
        .anyMatch(line -> line.contains("octal"))
        .anyMatch(line -> line.contains("it is false"));
  }

  @Test
  void valuesSurviveTheFlawsThatStopAParser() throws IOException {
    assertThat(unitOfB("value=\"R&D <1 kg>\"")).isEqualTo("R&D <1 kg>");
    assertThat(log).anyMatch(line -> line.endsWith("jpos.xml:15: a bare & must be written &amp;"));
    assertThat(unitOfB("value=kg")).isEqualTo("kg");
    assertThat(unitOfB("type=\"int\" value=\"9600 \"")).isEqualTo(9600);
    assertThat(unitOfB("type=\"URI\" value=\"a:b\"")).isEqualTo("a:b");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,UTF-8,true",
    "UTF-16LE,UTF-16,true",
    "UTF-16BE,UTF-8,true",
    "UTF-16LE,UTF-16,false",
    "UTF-32LE,UTF-32,true",
    "UTF-8,UTF-16,false",
    "Big5,Big5,false",
    "Shift_JIS,Shift_JIS,false",
    "GBK,gbk,false"
  })
  void textReadsTheSameInAnyEncoding(String actual, String declared, boolean mark)
      throws IOException {
    // In Big5, the second byte of 功 is a backslash.
    String xml = (mark ? "\uFEFF" : "") + withB("kg", "成功").replace("UTF-8", declared);
    assertThat(load(xml.getBytes(actual)).get("B").getPropertyValue("unit")).isEqualTo("成功");
  }

  @Test
  void bytesOfAnUndeclaredEncodingAreLoggedAndCostNoEntry() throws IOException {
    assertThat(load(withB("Counter scale", "電子秤").getBytes("Big5")))
        .containsOnlyKeys("A", "B", "C");
    assertThat(log).singleElement().asString().contains(":14:", "not UTF-8");
  }

  @Test
  void anEntryWithALostPropIsSkippedRatherThanRunOnWrongValues() throws IOException {
    assertThat(load(withB("value=\"kg\"", "value=\"kg"))).containsOnlyKeys("A", "C");
    assertThat(log)
        .anyMatch(line -> line.contains("entry \"B\" is skipped: the <prop> at line 15"));

    String whole = file(entry("A"), entry("B"));
    assertThat(load(whole.substring(0, whole.lastIndexOf("<prop")))).containsOnlyKeys("A");
    assertThat(log).anyMatch(line -> line.endsWith("the file ends inside it"));
  }

  @Test
  void anEntryInACommentIsNotLoaded() throws IOException {
    assertThat(load(file(entry("A"), "<!--" + entry("B") + "-->"))).containsOnlyKeys("A");
    assertThat(log).isEmpty();
  }

  @Test
  void entitiesInTheFileExpandButExternalOnesAreNeverRead() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "PRIVATE");
    Path dtd = Files.writeString(folder.resolve("other.dtd"), "<!ENTITY c \"PRIVATE\">");
    String doctype =
        "<!DOCTYPE JposEntries SYSTEM \"%s\" [<!ENTITY a \"inner\"><!ENTITY b SYSTEM \"%s\">]>"
            .formatted(dtd.toUri(), other.toUri());

    Map<String, JposEntry> entries = load(withB("kg", "&a; &b; &c;").replace(DECLARATION, doctype));

    assertThat(entries.get("B").getPropertyValue("unit")).isEqualTo("inner &b; &c;");
    assertThat(log)
        .hasSize(2)
        .allMatch(line -> line.contains("no entity whose text is in this file"));
  }

  @Test
  void eachLimitGivesARefusalThatNamesIt() throws IOException {
    Map<String, String> files =
        Map.of(
            "4096 KiB", file(entry("A"), " ".repeat(4096 * 1024)),
            "limit of 32", file(entry("A"), "<a>".repeat(40)),
            "8 levels",
                withB("kg", "&a;").replace(DECLARATION, "<!DOCTYPE x [<!ENTITY a \"&a;&a;\">]>"),
            "1000000 characters",
                withB("kg", "&a;".repeat(1001))
                    .replace(
                        DECLARATION, "<!DOCTYPE x [<!ENTITY a \"" + "x".repeat(1000) + "\">]>"),
            "not a jpos.xml", "<html></html>");
    for (Map.Entry<String, String> each : files.entrySet()) {
      assertThat(load(each.getValue())).isEmpty();
      assertThat(populator.getLastLoadException()).hasMessageContaining(each.getKey());
      assertThat(log.get(log.size() - 1)).contains(each.getKey());
    }
  }

  @Test
  void aMissingFileIsLoggedWithTheCure() {
    populator.load(folder.resolve("absent.xml").toString());
    assertThat(log)
        .singleElement()
        .asString()
        .contains("absent.xml", "-Djpos.config.populatorFile=PATH");
  }

  @Test
  void savingRewritesOnlyWhatChanged() throws Exception {
    Map<String, JposEntry> entries =
        load(file("<!-- till 4 -->\n", entry("A"), entry("B"), entry("C")));
    entries.remove("C");
    entries.get("B").addProperty("tare", 15);

    populator.save(Collections.enumeration(entries.values()));

    Path saved = folder.resolve("jpos.xml");
    assertThat(Files.readString(saved)).contains("<!-- till 4 -->\n" + entry("A"));
    Map<String, JposEntry> stock = Fixtures.loaded(new SimpleXmlRegPopulator(), saved);
    assertThat(stock).containsOnlyKeys("A", "B");
    assertThat(stock.get("B").getPropertyValue("tare")).isEqualTo(15);
  }

  @Test
  void aRegistrationServesItsEntriesUntilItIsClosed() throws Exception {
    Path file = Files.writeString(folder.resolve("jpos.xml"), file(entry("Scale")));
    var registry = JposServiceLoader.getManager().getEntryRegistry();
    try (Registration registration = Registration.of(file)) {
      assertThat((Object) registry.getJposEntry("Scale")).isSameAs(registration.entry("Scale"));
      assertThatThrownBy(() -> registration.entry("scales"))
          .hasMessageEndingWith("Did you mean Scale?");
    }
    assertThat(registry.hasJposEntry("Scale")).isFalse();
  }
}
