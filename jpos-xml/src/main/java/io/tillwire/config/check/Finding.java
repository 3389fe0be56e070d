package io.tillwire.config.check;

import io.tillwire.config.xml.FileEntry;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One thing to mend in a file. */
public final class Finding {
  /** What the finding costs. */
  public enum Kind {
    /** The stock loader loses an entry; Tillwire's populator need not. */
    LOADER,
    /** The entry will not work as written, whatever loads it. */
    ENTRY,
    /** It works, but perhaps not as meant. */
    DOUBT
  }

  private final Kind kind;
  private final int line;
  private final @Nullable FileEntry entry;
  private final String message;

  Finding(Kind kind, int line, @Nullable FileEntry entry, String message) {
    this.kind = kind;
    this.line = line;
    this.entry = entry;
    this.message = message;
  }

  public Kind kind() {
    return kind;
  }

  public int line() {
    return line;
  }

  /** Empty if it concerns the file as a whole. */
  public Optional<FileEntry> entry() {
    return Optional.ofNullable(entry);
  }

  public String message() {
    return message;
  }
}
