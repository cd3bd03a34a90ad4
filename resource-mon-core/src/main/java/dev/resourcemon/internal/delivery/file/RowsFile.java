package dev.resourcemon.internal.delivery.file;

import dev.resourcemon.internal.delivery.ErrorMessages;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.log.Log;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A copy of one build's rows, beside whatever destination it has. They go to a draft, which takes
 * the file's name when the build ends, so the file holds a whole session or is not there. No method
 * throws, and any thread may call them.
 */
public final class RowsFile {
  public static final String NAME = "rows.ndjson";
  private static final String DRAFT = ".part";

  private final Path file;
  private final boolean appending;
  private final Log log;
  private Path draft;
  private @Nullable OutputStream out;
  private long bytes;
  private boolean vacated;
  private boolean closed;

  /**
   * @param appending whether the file holds a history of the user's, which must stay
   */
  public RowsFile(Path folder, String sessionId, boolean appending, Log log) {
    file = folder.resolve(NAME);
    draft = folder.resolve(NAME + "." + sessionId + DRAFT);
    this.appending = appending;
    this.log = log;
    draft.toFile().delete();
    // If this build is killed, an earlier one's rows must not pass for its own.
    if (!appending) {
      file.toFile().delete();
    }
  }

  /** Those of builds that still run, and of builds that were killed. */
  public static List<Path> draftsIn(Path folder) {
    return Folders.list(folder, NAME + ".", DRAFT);
  }

  /** Takes an encoded row, with its newline. */
  public synchronized void add(byte[] line) {
    if (closed) {
      return;
    }
    try {
      if (out == null) {
        makeFolderOf(draft);
        // Not a channel, which an interrupted thread cannot use.
        out = new BufferedOutputStream(new FileOutputStream(draft.toFile(), true), 1 << 16);
      }
      out.write(line);
      bytes += line.length;
    } catch (IOException e) {
      giveUp(e);
    }
  }

  /** Moves the draft to the temp folder, since its own is about to be cleaned. */
  public synchronized void vacate() {
    if (closed || vacated) {
      return;
    }
    vacated = true;
    Path inTarget = draft;
    try {
      closeStream();
      draft = Files.createTempFile("resource-mon", DRAFT);
      if (bytes > 0) {
        try (OutputStream copy = new FileOutputStream(draft.toFile())) {
          pipe(inTarget, copy);
        }
      }
    } catch (IOException e) {
      giveUp(e);
    } finally {
      inTarget.toFile().delete();
    }
  }

  /** Called after the session's last row. */
  public synchronized void publish() {
    if (closed) {
      return;
    }
    try {
      closeStream();
      if (draft.toFile().length() != bytes) {
        throw new IOException(draft + " was deleted during the build");
      }
      if (appending && Files.exists(file)) {
        Folders.replace(file.toRealPath(), this::writeAfterHistory);
      } else if (!vacated) {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Folders.replace(file, whole -> pipe(draft, whole));
      }
      discard();
    } catch (IOException e) {
      giveUp(e);
    }
  }

  /** Deletes the draft. After {@link #publish} there is none. */
  public synchronized void discard() {
    closed = true;
    try {
      closeStream();
    } catch (IOException full) {
      // What could not be written is not wanted.
    }
    draft.toFile().delete();
  }

  private void writeAfterHistory(OutputStream whole) throws IOException {
    pipe(file, whole);
    try (RandomAccessFile history = new RandomAccessFile(file.toFile(), "r")) {
      history.seek(Math.max(0, history.length() - 1));
      if (history.length() > 0 && history.read() != '\n') {
        whole.write('\n');
      }
    }
    pipe(draft, whole);
  }

  /** The draft goes at once, which gives a full disk's room back to the tests. */
  private void giveUp(IOException cause) {
    discard();
    log.warn(
        "cannot write "
            + file
            + " ("
            + ErrorMessages.reason(cause)
            + "), so it lacks this build's rows. It is only a copy of those for the destination. Check that the folder is writable and the disk is not full.");
  }

  private void closeStream() throws IOException {
    OutputStream open = out;
    out = null;
    if (open != null) {
      open.close();
    }
  }

  private static void pipe(Path from, OutputStream to) throws IOException {
    try (InputStream in = new FileInputStream(from.toFile())) {
      Folders.pipe(in, to);
    }
  }

  private static void makeFolderOf(Path path) throws IOException {
    Path folder = path.toAbsolutePath().getParent();
    // Java 8 refuses to "create" a link to a folder.
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }
}
