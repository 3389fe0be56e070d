package io.tillwire.e2e.config;

import static io.tillwire.e2e.config.OtherVendors.DECLARATION;
import static io.tillwire.e2e.config.OtherVendors.DOCTYPE;
import static io.tillwire.e2e.config.OtherVendors.clean;
import static io.tillwire.e2e.config.OtherVendors.withB;
import static org.assertj.core.api.Assertions.assertThat;

import io.tillwire.config.XmlPopulator;
import io.tillwire.config.check.FileCheck;
import io.tillwire.config.check.Finding;
import io.tillwire.config.xml.FileEntry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jpos.config.JposEntry;
import jpos.config.JposRegPopulator;
import jpos.config.simple.xml.SimpleXmlRegPopulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds what {@code config check} predicts against what the real loaders do. */
class LoaderVerdictsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1.13                     | 1.14.1                          | AC | ABC | 13 | write "1.14"
      "Scale"                  | "POS Printer"                   | AC | ABC | 13 | Did you mean POSPrinter?
      ` url="http://example.org"` | ``                           | AC | ABC | 12 | <vendor> has no url; add url=""
      ` url=""`                | ``                              | AC | ABC | 14 | <product> has no url
      http://example.org       | http://a b/%zz                  | AC | ABC | 12 | the schema rejects it
      value="kg"               | type="Integer" value="9600 "    | AC | ABC | 15 | remove the spaces
      value="kg"               | type="int" value="9600"         | AC | ABC | 15 | write Integer
      value="kg"               | type="URI" value="a:b"          | AC | ABC | 15 | write String
      value="kg"               | value="kg" note="x"             | AC | ABC | 15 | may not have the attribute "note"
      value="kg"/>             | value="kg"> </prop>             | AC | ABC | 15 | must be empty
      value="kg"/>             | value="kg"/>>                   | AC | ABC | 10 | stray text
      <prop                    | <Prop                           | AC | ABC | 15 | must be spelt <prop>
      <prop                    | <property                       | AC | ABC | 15 | not allowed in an entry
      <vendor                  | <prop name="a" value="b"/><vendor | AC | ABC | 12 | in the order
      <jpos category="Scale" version="1.13"/> | ``               | AC | ABC | 10 | <jpos> is missing
      ` value="kg"`            | ``                              | AC | AC  | 15 | <prop> has no value
      logicalName              | name                            | AC | AC  | 10 | has no logicalName
      Deli scale               | Fish & chips                    | A  | ABC | 14 | a bare & must be written &amp;
      Deli scale               | Deli&nbsp;scale                 | A  | ABC | 14 | a reference
      Deli scale               | < 5 kg                          | A  | ABC | 14 | must be written &lt;
      "kg"/>                   | "kg">                           | A  | ABC | 15 | <prop> is not closed
      "kg"                     | “kg”                            | A  | AC  | 15 | straight quotes
      <prop                    | <!-- a -- b --><prop            | A  | ABC | 15 | two hyphens
      </JposEntry>             | ``                              | A  | ABC | 10 | <JposEntry> is not closed
      "B"                      | "A"                             | AC | AC  | 3  | line 10 has the same logical name
      """)
  void aFlawedEntryIsExplainedAtItsLine(
      String from, String to, String stock, String ours, int line, String reason)
      throws IOException {
    assertVerdict(utf8(withB(from, to)), stock, ours, line, reason);
  }

  @Test
  void aFlawedFileIsExplained() throws IOException {
    assertVerdict(utf8("\n" + clean()), "", "ABC", 2, "must be the first thing");
    assertVerdict(
        withProlog("<!DOCTYPE JposEntries SYSTEM \"jpos/res/jcl.dtd\">"),
        "",
        "ABC",
        2,
        "delete the DOCTYPE");
    assertVerdict(
        withProlog(DOCTYPE.replace("JavaPOS", "JavaPos")), "", "ABC", 2, "delete the DOCTYPE");
    assertVerdict(withB("Deli scale", "電子秤").getBytes("Big5"), "A", "ABC", 14, "not UTF-8");
    assertVerdict(
        ("\uFEFF" + clean()).getBytes(StandardCharsets.UTF_16LE),
        "",
        "ABC",
        1,
        "the file is saved as UTF-16LE");
    assertVerdict(utf8(clean().replace("UTF-8", "ANSI")), "", "ABC", 1, "no such encoding");
  }

  @Test
  void aSoundFileGetsNoFinding() throws IOException {
    for (byte[] file :
        List.of(
            utf8(clean()),
            utf8("\uFEFF" + clean().replace("\n", "\r\n")),
            withProlog(DOCTYPE),
            clean().replace("UTF-8", "UTF-16").getBytes(StandardCharsets.UTF_16),
            withB("Deli scale", "電子秤").replace("UTF-8", "Big5").getBytes("Big5"),
            utf8(
                withB("kg", "&unit;")
                    .replace(DECLARATION, "<!DOCTYPE JposEntries [<!ENTITY unit 'kg'>]>")))) {
      assertThat(assertAgreesWithTheLoaders(file).findings())
          .extracting(Finding::message)
          .isEmpty();
      assertThat(loaded(new SimpleXmlRegPopulator())).isEqualTo("ABC");
    }
  }

  @Test
  void theEntriesAfterAParsersStopAreStillChecked() throws IOException {
    FileCheck check =
        assertAgreesWithTheLoaders(utf8(withB("1.13", "1.13.2").replaceFirst("Deli", "&")));
    assertThat(check.findings()).extracting(Finding::line).contains(7, 13);
  }

  @Test
  void slipsOfTheKeyboardAnywhereGetTheRealVerdictAndAReason() throws IOException {
    Random random = new Random(6);
    String slips = "<>/\"&= x";
    for (int i = 0; i < 120; i++) {
      StringBuilder file = new StringBuilder(clean());
      int at = random.nextInt(file.length());
      if (random.nextBoolean()) {
        file.deleteCharAt(at);
      } else {
        file.insert(at, slips.charAt(random.nextInt(slips.length())));
      }
      FileCheck check = assertAgreesWithTheLoaders(utf8(file.toString()));
      if (loaded(new SimpleXmlRegPopulator()).length() < 3) {
        assertThat(check.findings())
            .as("%s", file)
            .anyMatch(finding -> finding.kind() != Finding.Kind.DOUBT);
      }
    }
  }

  private void assertVerdict(byte[] file, String stock, String ours, int line, String reason)
      throws IOException {
    FileCheck check = assertAgreesWithTheLoaders(file);
    assertThat(loaded(new SimpleXmlRegPopulator())).as(reason).isEqualTo(stock);
    assertThat(loaded(new XmlPopulator())).as(reason).isEqualTo(ours);
    assertThat(check.findings())
        .filteredOn(finding -> finding.kind() != Finding.Kind.DOUBT)
        .extracting(finding -> finding.line() + ": " + finding.message())
        .anySatisfy(finding -> assertThat(finding).startsWith(line + ": ").contains(reason));
  }

  private FileCheck assertAgreesWithTheLoaders(byte[] file) throws IOException {
    FileCheck check = FileCheck.of(Files.write(folder.resolve("jpos.xml"), file));
    String text = new String(file, StandardCharsets.UTF_8);
    assertThat(joined(check.entries().stream().filter(check::stockLoads).map(FileEntry::name)))
        .as("%s", text)
        .isEqualTo(loaded(new SimpleXmlRegPopulator()));
    assertThat(joined(check.entries().stream().filter(check::tillwireLoads).map(FileEntry::name)))
        .as("%s", text)
        .isEqualTo(loaded(new XmlPopulator()));
    return check;
  }

  private String loaded(JposRegPopulator populator) {
    populator.load(folder.resolve("jpos.xml").toString());
    Enumeration<?> entries = populator.getEntries();
    return joined(
        Collections.list(entries).stream().map(entry -> ((JposEntry) entry).getLogicalName()));
  }

  private static String joined(Stream<String> names) {
    return names.sorted().collect(Collectors.joining());
  }

  private static byte[] withProlog(String doctype) {
    return utf8(clean().replace(DECLARATION, DECLARATION + doctype));
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
