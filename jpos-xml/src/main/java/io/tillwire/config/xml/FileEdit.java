package io.tillwire.config.xml;

import io.tillwire.device.Deadline;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;

/**
 * One change to a jpos.xml on disk. The new contents are written to FILE.lock, which keeps other
 * editors out and is then renamed, so a reader sees the old file or the new one and never a part.
 */
public final class FileEdit implements AutoCloseable {
  private static final int LOCK_WAIT_MILLIS = 3000;
  private static final int LOCK_RETRY_MILLIS = 20;

  private final Path file;
  private final Path lock;
  private boolean committed;

  private FileEdit(Path file) {
    this.file = file;
    lock = file.resolveSibling(file.getFileName() + ".lock");
  }

  /** A symbolic link stays a link, and its target is changed. */
  public static FileEdit begin(Path path) throws IOException {
    Path file = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    if (Files.isSymbolicLink(file)) {
      throw new IOException(
          "Cannot change " + path + ": it is a link to a file that does not exist");
    }
    if (Files.exists(file) && !(Files.isRegularFile(file) && Files.isWritable(file))) {
      throw new IOException(
          "Cannot change "
              + path
              + ": it is "
              + (Files.isRegularFile(file) ? "read-only for this user" : "not a file"));
    }
    FileEdit edit = new FileEdit(file);
    try {
      Files.createDirectories(file.resolveSibling(""));
      edit.takeLock();
    } catch (AccessDeniedException e) {
      throw new IOException(
          "Cannot change " + path + ": this user has no permission to write in its folder", e);
    } catch (FileSystemException e) {
      throw new IOException(
          "Cannot change "
              + path
              + ": its folder cannot be made or written ("
              + e.getMessage()
              + ")",
          e);
    }
    return edit;
  }

  /** A file that is missing or blank counts as one with no entries. */
  public JposFile current() throws IOException {
    JposFile current = Files.exists(file) ? JposFile.read(file) : null;
    return current == null || current.isBlank() ? JposFile.empty() : current;
  }

  /** Gives the backup, if there was a file to keep. No earlier backup is overwritten. */
  public Optional<Path> commit(JposFile contents) throws IOException {
    boolean existed = Files.exists(file);
    if (existed) {
      inheritAccess(lock);
    }
    try (FileChannel out = FileChannel.open(lock, StandardOpenOption.WRITE)) {
      for (ByteBuffer bytes = ByteBuffer.wrap(contents.bytes()); bytes.hasRemaining(); ) {
        out.write(bytes);
      }
      out.force(true);
    }
    Optional<Path> backup = existed ? Optional.of(backUp()) : Optional.empty();
    Files.move(lock, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    committed = true;
    return backup;
  }

  @Override
  public void close() throws IOException {
    if (!committed) {
      Files.deleteIfExists(lock);
    }
  }

  private void takeLock() throws IOException {
    Deadline deadline = Deadline.after(LOCK_WAIT_MILLIS);
    while (true) {
      try {
        Files.createFile(lock);
        return;
      } catch (FileAlreadyExistsException e) {
        if (deadline.passed()) {
          throw new IOException(
              "Cannot change " + file + ": another edit is under way. If none is, delete " + lock,
              e);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LOCK_RETRY_MILLIS));
      }
    }
  }

  private Path backUp() throws IOException {
    Path backup = file.resolveSibling(file.getFileName() + ".bak");
    for (int number = 2; Files.exists(backup, LinkOption.NOFOLLOW_LINKS); number++) {
      backup = file.resolveSibling(file.getFileName() + ".bak" + number);
    }
    return Files.copy(file, backup, StandardCopyOption.COPY_ATTRIBUTES);
  }

  /** An edit by root must neither lock the till's user out nor show card keys to others. */
  private void inheritAccess(Path heir) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(heir, PosixFileAttributeView.class);
    if (view == null) {
      AclFileAttributeView list = Files.getFileAttributeView(file, AclFileAttributeView.class);
      if (list != null) {
        Files.setAttribute(heir, "acl:acl", list.getAcl());
      }
      return;
    }
    PosixFileAttributes old = Files.readAttributes(file, PosixFileAttributes.class);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException refused) {
      Logger.getLogger(FileEdit.class.getName())
          .warning(file + " could not keep its owner or permissions: " + refused.getReason());
    }
  }
}
