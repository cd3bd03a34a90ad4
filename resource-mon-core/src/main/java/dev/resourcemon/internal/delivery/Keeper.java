package dev.resourcemon.internal.delivery;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.log.Words;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps one build's undelivered batches for {@code resend}, and says how to send them. */
public final class Keeper {
  private static final class Kept {
    final int rows;
    final int bytes;

    /** Where the spare copy starts, or -1. */
    final long spareAt;

    Kept(Batch batch, long spareAt) {
      this.rows = batch.rows();
      this.bytes = batch.bytes();
      this.spareAt = spareAt;
    }
  }

  private final Path folder;
  private final boolean cleaning;
  private final Supplier<String> command;
  private final Log log;
  private final List<Kept> kept = new ArrayList<>();
  private @Nullable String prefix;
  private @Nullable FileChannel spare;
  private long refusedRows;
  private String refusal = "";

  /**
   * @param cleaning whether this build may yet delete the folder. Maven cleans a top-level project
   *     that is not its modules' parent after their tests, so such a build holds spare copies in a
   *     temporary file, and puts back what is missing at its end.
   * @param command gives the command line that sends the rows
   */
  public Keeper(Path folder, boolean cleaning, Supplier<String> command, Log log) {
    this.folder = folder;
    this.cleaning = cleaning;
    this.command = command;
    this.log = log;
  }

  boolean keep(Batch batch) {
    byte[] lines = batch.toBytes();
    try {
      write(kept.size(), lines);
    } catch (IOException e) {
      refusedRows += batch.rows();
      refusal = Faults.reason(e);
      return false;
    }
    kept.add(new Kept(batch, cleaning ? writeSpare(lines) : -1));
    return true;
  }

  /** Warns of the rows that are kept, and of those that are not. */
  void close() {
    long present = 0;
    long deleted = 0;
    for (int i = 0; i < kept.size(); i++) {
      if (Files.exists(file(i)) || restore(i)) {
        present += kept.get(i).rows;
      } else {
        deleted += kept.get(i).rows;
      }
    }
    closeSpare();
    if (refusedRows > 0) {
      log.warn(
          "could not keep "
              + rowsInFolder(refusedRows)
              + " ("
              + refusal
              + "), so resend cannot send them. Set tinybird.undeliveredDir to a writable folder.");
    }
    if (deleted > 0) {
      log.warn(
          "something deleted "
              + rowsInFolder(deleted)
              + " during the build. Unless that was resend, they are lost. Set tinybird.undeliveredDir to a folder outside target.");
    }
    if (present > 0) {
      log.warn(
          "kept "
              + rowsInFolder(present)
              + ". Once the cause is fixed, and before the folder is cleaned, run: "
              + command.get());
    }
  }

  private String rowsInFolder(long rows) {
    return Words.count(rows, "undelivered row") + " in " + folder;
  }

  private Path file(int index) {
    if (prefix == null) {
      prefix = KeptFiles.newPrefix();
    }
    return folder.resolve(KeptFiles.name(prefix, index + 1));
  }

  private void write(int index, byte[] lines) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    KeptFiles.write(file(index), lines);
  }

  private long writeSpare(byte[] lines) {
    try {
      if (spare == null) {
        Path file = Files.createTempFile("resource-mon-", ".spare");
        spare = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
      }
      long at = spare.position();
      Channels.newOutputStream(spare).write(lines);
      return at;
    } catch (IOException e) {
      return -1;
    }
  }

  private boolean restore(int index) {
    Kept batch = kept.get(index);
    if (spare == null || batch.spareAt < 0) {
      return false;
    }
    try {
      byte[] lines = new byte[batch.bytes];
      new DataInputStream(Channels.newInputStream(spare.position(batch.spareAt))).readFully(lines);
      write(index, lines);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void closeSpare() {
    try {
      if (spare != null) {
        spare.close();
      }
    } catch (IOException e) {
      // Nothing in it is needed any more.
    }
  }
}
