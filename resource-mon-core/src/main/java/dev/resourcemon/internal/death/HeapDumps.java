package dev.resourcemon.internal.death;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.heap.HeapDump;
import dev.resourcemon.internal.heap.UnreadableDumpException;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.spool.DumpFiles;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.OutOfMemory;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolReader;
import dev.resourcemon.internal.spool.SpooledTest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Set;
import java.util.TreeSet;

/** Turns the heap dump of a fork that has ended into a {@link HeldNote}, and deletes ours. */
public final class HeapDumps {
  private static final long NO_TEST = -1;

  private final Path folder;
  private final ForkId fork;
  private final DumpFiles files;
  private final Log log;

  /** The first test that ran out of heap, or else the last one. */
  private long test = NO_TEST;

  /** A dump from before this is of an error that some test caught. */
  private long notBefore;

  private int classesEnded;
  private boolean failed;

  private HeapDumps(Path folder, ForkId fork, Log log) {
    this.folder = folder;
    this.fork = fork;
    this.log = log;
    files = new DumpFiles(folder.toFile(), fork);
  }

  /** For all forks of an execution. A second call finds nothing to do. */
  public static void read(Path folder, Log log) {
    Set<String> forks = new TreeSet<>();
    for (Path file : Folders.list(folder, "", "")) {
      String name = file.getFileName().toString();
      if (name.contains(DumpFiles.DUMP)) {
        forks.add(name.substring(0, name.indexOf(DumpFiles.DUMP)));
      }
    }
    for (String fork : forks) {
      new HeapDumps(folder, ForkId.of(fork), log).readAndDelete();
    }
  }

  private void readAndDelete() {
    try {
      findTest();
      if (test != NO_TEST) {
        readEither();
      }
    } catch (IOException | RuntimeException | InternalError e) {
      // The last is how the JVM says that a mapped file could not be written.
      String why = e instanceof UnreadableDumpException ? e.getMessage() : e.toString();
      warn("its heap dump could not be read, because " + why + ".");
    } finally {
      // The JVM writes a dump in parts, which a killed fork leaves.
      Folders.list(folder, fork.text + DumpFiles.DUMP, "").forEach(Folders::delete);
    }
  }

  private void findTest() throws IOException {
    try (InputStream in = Files.newInputStream(folder.resolve(fork.text + ".spool"))) {
      SpoolReader reader = new SpoolReader(in);
      notBefore = fork.millis;
      for (SpooledTest each = reader.next(); each != null && !failed; each = reader.next()) {
        test = each.sequence();
        failed = each.outOfMemory() == OutOfMemory.HEAP || each.outcome() == Outcome.CRASHED;
        classesEnded = Math.max(0, each.classIndex() + (failed ? 0 : 1));
        notBefore = failed || each.overlapped() ? notBefore : each.millis();
      }
      failed = failed || reader.died();
    }
  }

  private void readEither() throws IOException {
    if (files.dump.exists()) {
      try (HeapDump dump = new HeapDump(files.dump.toPath(), folder)) {
        HeldNote.store(folder, fork, test, classesEnded, dump.holdings());
      }
    } else if (!(failed && readUsersDump()) && files.ranOut.exists()) {
      warn(
          "it left no heap dump of that moment. Taking one needs a little free heap, "
              + DumpFiles.RULE
              + ".");
    }
  }

  /** Returns false if this fork wrote none when it failed. */
  private boolean readUsersDump() throws IOException {
    if (!files.usersPath.exists()) {
      return false;
    }
    Path file = Paths.get(new String(Files.readAllBytes(files.usersPath.toPath()), UTF_8));
    // An earlier build's file stays in place, and the JVM then writes none.
    if (file.toFile().lastModified() < fork.millis - 1000) {
      return false;
    }
    try (HeapDump dump = new HeapDump(file, folder)) {
      if (dump.millis() < notBefore || !dump.hasStatic("HeapDumper", "PROCESS", fork.process)) {
        return false;
      }
      HeldNote.store(folder, fork, test, classesEnded, dump.holdings());
      return true;
    }
  }

  private void warn(String why) {
    log.warn(
        "cannot say what held the heap of fork "
            + fork.text
            + ": "
            + why
            + " To look for yourself, add -XX:+HeapDumpOnOutOfMemoryError to Surefire's argLine, and open that dump in a heap analyser.");
  }
}
