package dev.resourcemon.internal.session;

import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Delivers what killed builds left behind, each under its own session. */
public final class Recovery {
  private Recovery() {}

  /** The folders that builds which have ended left in a {@code target/resource-mon} folder. */
  public static List<Path> leftIn(Path outputDirectory, String ownSessionId) {
    List<Path> left = new ArrayList<>();
    Map<String, Path> found = SessionFolder.find(outputDirectory);
    // To open and close our own lock file would give up the lock.
    found.remove(ownSessionId);
    for (Path path : found.values()) {
      try {
        SessionFolder folder = SessionFolder.claim(path);
        if (folder != null) {
          folder.release();
          left.add(path);
        }
      } catch (IOException unreadable) {
        left.add(path);
      }
    }
    return left;
  }

  /** Whether another build, or a fork of one, still runs with a folder here. */
  public static boolean isInUse(Path outputDirectory, String ownSessionId) {
    Map<String, Path> found = SessionFolder.find(outputDirectory);
    found.remove(ownSessionId);
    found.values().removeAll(leftIn(outputDirectory, ownSessionId));
    return found.values().stream().anyMatch(SessionFolder::isWhole);
  }

  /** Looks in these {@code target/resource-mon} folders. Leaves builds that still run alone. */
  public static void run(
      Collection<Path> outputDirectories, String ownSessionId, LazyDelivery delivery, Log log) {
    run(outputDirectories, ownSessionId, delivery, null, log);
  }

  /**
   * Also shows each session to the observer, from its start to its end, with the rows that its own
   * build delivered.
   */
  public static void run(
      Collection<Path> outputDirectories,
      String ownSessionId,
      LazyDelivery delivery,
      @Nullable Consumer<Row> observer,
      Log log) {
    Map<String, List<Path>> sessions = new TreeMap<>();
    for (Path directory : outputDirectories) {
      for (Map.Entry<String, Path> found : SessionFolder.find(directory).entrySet()) {
        // One that a full disk left half made holds no rows, and must not hold back the others.
        if (SessionFolder.isWhole(found.getValue())) {
          sessions.computeIfAbsent(found.getKey(), id -> new ArrayList<>()).add(found.getValue());
        }
      }
    }
    sessions.remove(ownSessionId);
    for (List<Path> paths : sessions.values()) {
      List<SessionFolder> claimed = new ArrayList<>();
      try {
        for (Path path : paths) {
          SessionFolder folder = SessionFolder.claim(path);
          if (folder != null) {
            claimed.add(folder);
          }
        }
        if (claimed.size() == paths.size()) {
          deliver(claimed, delivery, observer, log);
        }
      } catch (IOException | NumberFormatException e) {
        log.warn(
            "cannot deliver what an earlier build left in "
                + paths.get(0)
                + ": "
                + e.getMessage()
                + ". The folder is kept; delete it to give up its rows.");
      } finally {
        for (SessionFolder folder : claimed) {
          folder.release();
        }
      }
    }
  }

  private static void deliver(
      List<SessionFolder> folders, LazyDelivery delivery, @Nullable Consumer<Row> observer, Log log)
      throws IOException {
    SessionRows rows = new SessionRows(folders.get(0).readStart(log));
    log.info(
        "delivering the rows of session " + rows.id() + ", an earlier build that did not finish");
    // The sender passes over an end of the session that has been sent before.
    Consumer<Row> tests =
        row -> {
          if (observer != null && row.isTest()) {
            observer.accept(row);
          }
        };
    if (observer != null) {
      observer.accept(rows.start());
    }
    SessionSender sender =
        new SessionSender(rows, delivery, new ExitStatus(), tests, line -> {}, log);
    for (SessionFolder folder : folders) {
      sender.resume(folder.readProgress());
    }
    boolean safe = true;
    long lastSignOfLife = 0;
    for (SessionFolder folder : folders) {
      lastSignOfLife = Math.max(lastSignOfLife, folder.createdMillis());
      for (Execution execution : folder.executions()) {
        lastSignOfLife = Math.max(lastSignOfLife, execution.lastWrittenMillis());
        if (!execution.isDelivered()) {
          boolean sent = sender.send(execution);
          safe &= sent;
          folder.writeProgress(sender.progress());
          if (sent) {
            execution.markDelivered();
          }
        } else if (observer != null) {
          new ExecutionRows(rows, execution, new ExitStatus(), new QuietLog()).read(tests);
        }
      }
    }
    long endMillis = Math.max(lastSignOfLife, sender.latestMillis());
    safe &= sender.sendEnd(endMillis);
    if (observer != null) {
      observer.accept(sender.end(endMillis));
    }
    for (SessionFolder folder : folders) {
      if (safe) {
        folder.delete();
      } else {
        folder.writeProgress(sender.progress());
      }
    }
  }
}
