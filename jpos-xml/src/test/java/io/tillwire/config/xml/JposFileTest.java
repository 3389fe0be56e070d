package io.tillwire.config.xml;

import static io.tillwire.config.Fixtures.entry;
import static io.tillwire.config.Fixtures.file;
import static io.tillwire.config.Fixtures.parse;
import static io.tillwire.config.Fixtures.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JposFileTest {
  private static final List<String> NEW =
      List.of("<JposEntry logicalName=\"收據\">", "  <prop name=\"a\" value=\"b\"/>", "</JposEntry>");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,UTF-8,false,收據",
    "UTF-8,UTF-8,true,收據",
    "UTF-16LE,UTF-16,true,收據",
    "UTF-16BE,UTF-16,true,收據",
    "Big5,Big5,false,&#25910;&#25818;"
  })
  void anAddedEntryTakesTheFilesEncodingAndLineEnds(
      String actual, String declared, boolean mark, String name) throws IOException {
    String before =
        ((mark ? "\uFEFF" : "") + file("<!-- 功能 -->\n", entry("A")))
            .replace("UTF-8", declared)
            .replace("\n", "\r\n");
    String added =
        "  <JposEntry logicalName=\""
            + name
            + "\">\r\n    <prop name=\"a\" value=\"b\"/>\r\n  </JposEntry>\r\n";

    JposFile after = parse(before.getBytes(actual)).with("收據", NEW);

    assertThat(after.bytes())
        .isEqualTo(before.replace("</JposEntries>", added + "</JposEntries>").getBytes(actual));
    assertThat(after.without("收據").bytes()).isEqualTo(before.getBytes(actual));
  }

  @Test
  void bytesThatAreWrongForTheEncodingStayAsTheyAre() throws IOException {
    byte[] before =
        file(entry("秤").replace("kg", "R&D"), "<!--" + entry("收據").replace("收據", "x") + "-->")
            .replace("\n", "")
            .getBytes("Big5");
    assertThat(parse(before).with("收據", NEW).without("收據").bytes()).isEqualTo(before);
  }

  @Test
  void replacingKeepsThePlaceAndLeavesOneOfTheName() throws IOException {
    JposFile after =
        parse(utf8(file(entry("收據"), entry("A"), entry("收據"), entry("B")))).with("收據", NEW);
    assertThat(after.bytes())
        .isEqualTo(utf8(file(entry("A"), "  " + String.join("\n  ", NEW) + "\n", entry("B"))));
  }

  @Test
  void anEmptyRootElementIsOpened() throws IOException {
    JposFile after = parse(utf8("<JposEntries />")).with("收據", NEW);
    assertThat(after.flaws()).isEmpty();
    assertThat(after.root().orElseThrow().children()).hasSize(1);
  }

  @Test
  void aFileThatIsCutShortOrOfAnotherKindIsNotAddedTo() {
    assertThatThrownBy(() -> parse(utf8("<JposEntries>" + entry("A"))).with("B", NEW))
        .hasMessageContaining("never closed");
    assertThatThrownBy(() -> parse(utf8("<project/>")).with("B", NEW))
        .hasMessageContaining("not a jpos.xml");
  }

  @Test
  void damageAnywhereIsSurvivedAndNoticedWheneverItCostsAnEntry() throws IOException {
    byte[] whole = utf8(file(entry("A"), "<!-- B -->", entry("B")));
    for (int i = whole.length - 1; i > 50; i--) {
      assertThat(parse(Arrays.copyOf(whole, i - 1)).flaws()).as("cut at %d", i).isNotEmpty();
      for (byte wrong : utf8("<\"&")) {
        byte[] damaged = whole.clone();
        damaged[i] = wrong;
        JposFile file = parse(damaged);
        assertThat(file.entries().size() == 2 || !file.flaws().isEmpty())
            .as("damage at %d", i)
            .isTrue();
      }
    }
  }

  @Test
  void everyEditKeepsItsOwnBackup() throws IOException {
    Path path = Files.writeString(folder.resolve("jpos.xml"), file(entry("A"), entry("B")));
    remove(path, "A");
    remove(path, "B");

    assertThat(path).hasContent(file());
    assertThat(folder.resolve("jpos.xml.bak")).hasContent(file(entry("A"), entry("B")));
    assertThat(folder.resolve("jpos.xml.bak2")).hasContent(file(entry("B")));
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void aLinkStaysALinkAndAPrivateFileStaysPrivate() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path real = Files.writeString(folder.resolve("real.xml"), file(entry("A")));
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("jpos.xml"), real);

    remove(link, "A");

    assertThat(link).isSymbolicLink().hasContent(file());
    for (Path each : List.of(real, folder.resolve("real.xml.bak"))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(each)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void editsAtTheSameTimeLoseNothing() throws Exception {
    Path path =
        Files.writeString(folder.resolve("jpos.xml"), file(entry("A"), entry("B"), entry("C")));
    ExecutorService pool = Executors.newFixedThreadPool(2);
    for (Future<Path> done :
        pool.invokeAll(List.<Callable<Path>>of(() -> remove(path, "A"), () -> remove(path, "C")))) {
      done.get();
    }
    pool.shutdown();
    assertThat(path).hasContent(file(entry("B")));
  }

  private static Path remove(Path path, String name) throws IOException {
    try (FileEdit edit = FileEdit.begin(path)) {
      return edit.commit(edit.current().without(name)).orElseThrow();
    }
  }
}
