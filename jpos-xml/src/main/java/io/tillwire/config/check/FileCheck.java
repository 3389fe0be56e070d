package io.tillwire.config.check;

import io.tillwire.config.xml.FileEntry;
import io.tillwire.config.xml.JposFile;
import io.tillwire.config.xml.Tag;
import io.tillwire.profile.DeviceSetup;
import io.tillwire.settings.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXParseException;

/**
 * What is wrong with a jpos.xml, and which of its entries each loader will have. No device is
 * touched.
 */
public final class FileCheck {
  private final JposFile file;
  private final List<Finding> findings = new ArrayList<>();
  private final Map<String, FileEntry> stockEntries = new HashMap<>();
  private final Map<String, FileEntry> tillwireEntries = new HashMap<>();
  private final TillwireRules tillwire;

  private FileCheck(JposFile file, Path folder) {
    this.file = file;
    tillwire = new TillwireRules(folder, findings);
  }

  /** Throws if the file cannot be read, passes a limit, or is no jpos.xml. */
  public static FileCheck of(Path path) throws IOException {
    FileCheck check =
        new FileCheck(
            JposFile.read(path).recognised(path.toString()),
            path.toAbsolutePath().resolveSibling(""));
    check.run();
    return check;
  }

  public List<FileEntry> entries() {
    return file.entries();
  }

  /** In line order. */
  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  public boolean stockLoads(FileEntry entry) {
    return entry.equals(stockEntries.get(entry.name()));
  }

  public boolean tillwireLoads(FileEntry entry) {
    return entry.equals(tillwireEntries.get(entry.name()));
  }

  public boolean isTillwire(FileEntry entry) {
    return TillwireRules.isOurs(entry);
  }

  public boolean hasDoctype() {
    return file.doctypeLine() > 0;
  }

  /** Present for a Tillwire entry whose settings are sound. */
  public Optional<DeviceSetup> setup(FileEntry entry) {
    return Optional.ofNullable(tillwire.setups.get(entry));
  }

  private void run() throws IOException {
    StockRun stock = StockRun.of(file.bytes());
    wholeFile(stock);
    SchemaRules schema = new SchemaRules(hasDoctype(), findings);
    int position = 0;
    for (FileEntry entry : file.entries()) {
      int before = findings.size();
      schema.check(entry);
      boolean counted = entry.tag().name().equals("JposEntry");
      if (counted && stock.kept.contains(position)) {
        stockEntries.put(entry.name(), entry);
      } else if (findings.subList(before, findings.size()).stream()
          .noneMatch(finding -> finding.kind() == Finding.Kind.LOADER)) {
        explainLoss(entry, stock, stock.rejections.get(position));
      }
      position += counted ? 1 : 0;
      nameAndUse(entry);
    }
    file.entries().stream()
        .filter(entry -> isTillwire(entry) && tillwireLoads(entry))
        .forEach(tillwire::check);
    tillwire.checkSharedPorts();
    findings.sort(Comparator.comparingInt(Finding::line));
  }

  private void wholeFile(StockRun stock) {
    Optional<SAXParseException> stop = stock.stop();
    Finding.Kind kind = stop.isPresent() ? Finding.Kind.LOADER : Finding.Kind.DOUBT;
    file.flaws()
        .forEach(flaw -> findings.add(new Finding(kind, flaw.line(), null, flaw.message())));
    if (stop.isPresent()) {
      int line = Math.max(1, stop.get().getLineNumber());
      if (file.flaws().stream().noneMatch(flaw -> flaw.line() <= line)) {
        findings.add(new Finding(kind, line, null, String.valueOf(stop.get().getMessage())));
      }
    }
    for (Tag tag : file.root().map(Tag::children).orElse(Collections.emptyList())) {
      if (!tag.is("JposEntry")) {
        findings.add(
            new Finding(
                Finding.Kind.DOUBT,
                tag.line(),
                null,
                "<"
                    + tag.name()
                    + "> means nothing here"
                    + Spelling.didYouMean(tag.name(), Collections.singletonList("JposEntry"))));
      }
    }
  }

  /** For an entry that breaks none of the rules that have plain words. */
  private void explainLoss(FileEntry entry, StockRun stock, @Nullable SAXParseException rejection) {
    if (rejection != null) {
      findings.add(
          new Finding(
              Finding.Kind.LOADER,
              rejection.getLineNumber(),
              entry,
              "the schema rejects it: " + rejection.getMessage()));
    } else {
      String reason =
          stock.stop().isPresent()
              ? "it is lost because the stock loader gives up on the file at an error listed here"
              : "the stock loader passes over it where it stands";
      findings.add(new Finding(Finding.Kind.LOADER, entry.line(), entry, reason));
    }
  }

  private void nameAndUse(FileEntry entry) {
    Optional<String> unusable = entry.whyUnusable();
    if (unusable.isPresent()) {
      findings.add(
          new Finding(
              Finding.Kind.ENTRY, entry.line(), entry, "no loader can use it: " + unusable.get()));
      return;
    }
    FileEntry earlier = tillwireEntries.put(entry.name(), entry);
    if (earlier != null) {
      findings.add(
          new Finding(
              Finding.Kind.ENTRY,
              earlier.line(),
              earlier,
              "line "
                  + entry.line()
                  + " has the same logical name, and the last one wins; remove or rename one"));
    }
    if (!Spelling.trim(entry.name()).equals(entry.name())) {
      findings.add(
          new Finding(
              Finding.Kind.DOUBT,
              entry.line(),
              entry,
              "its logical name has spaces around it, which the application must pass to open as well"));
    }
  }
}
