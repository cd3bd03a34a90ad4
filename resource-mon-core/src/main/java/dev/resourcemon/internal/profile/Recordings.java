package dev.resourcemon.internal.profile;

import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;

/** Moves the forks' recordings to where they stay, and says what the forks could not record. */
public final class Recordings {
  /** In a module's {@code target/resource-mon}. */
  public static final String FOLDER = "profile";

  private static final String SUFFIX = ".jfr";

  private Recordings() {}

  public static String forkOf(Path file) {
    String name = file.getFileName().toString();
    return name.substring(0, name.lastIndexOf('.'));
  }

  /** Where the forks write. What is there has not been filtered yet. */
  public static Path pending(Path kept) {
    return kept.resolve("pending");
  }

  /**
   * Returns the recordings of the forks that started since then, and deletes all that is pending.
   * No warning names its fork, so that each is given once in a build.
   */
  public static List<Path> collect(Path kept, long sinceMillis, Log log) {
    List<Path> files = new ArrayList<>();
    for (Path file : Folders.list(pending(kept), "", ".profile")) {
      // Some file systems round a file's time down to two seconds.
      if (file.toFile().lastModified() < sinceMillis - 2000) {
        continue;
      }
      Path target = kept.resolve(forkOf(file) + SUFFIX);
      try {
        Properties notes = Folders.load(file);
        if (notes.containsKey("eventTypes")) {
          warnOfMissingEvents(notes.getProperty("missingEvents", ""), log);
          keep(pending(kept), forkOf(file), notes, target, log);
        } else {
          log.warn(
              "a fork was not profiled, so its findings have no causes and no flame graphs: "
                  + notes.getProperty("obstacle", "it could not start the profiler")
                  + ".");
        }
      } catch (IOException e) {
        log.warn(
            "cannot keep a fork's recording in "
                + kept
                + " ("
                + e.getMessage()
                + "), so its findings have no causes. Check that the disk is not full.");
      }
      if (Files.exists(target)) {
        files.add(target);
      }
    }
    Folders.delete(pending(kept));
    return files;
  }

  private static void keep(Path pending, String fork, Properties notes, Path target, Log log)
      throws IOException {
    Set<Long> types = new HashSet<>();
    for (String id : notes.getProperty("eventTypes", "").split(",", -1)) {
      if (id.matches("\\d{1,18}")) {
        types.add(Long.valueOf(id));
      }
    }
    Path saved = pending.resolve(fork + SUFFIX);
    if (!notes.containsKey("finished")
        && keepIfWhole(pending.resolve(fork + ".exit" + SUFFIX), target, types)) {
      return;
    }
    if (Files.exists(saved)) {
      RecordingFilter.copy(saved, target, types);
    }
    if (!notes.containsKey("finished")) {
      log.warn(
          "a fork ended before it could save "
              + (Files.exists(saved)
                  ? "all of its recording, so its last classes have"
                  : "its recording, so its findings have")
              + " no causes.");
    }
  }

  /** Flight Recorder writes this file as the JVM exits, and may not get to its end. */
  private static boolean keepIfWhole(Path atExit, Path target, Set<Long> types) {
    try {
      if (Files.size(atExit) == 0) {
        return false;
      }
      RecordingFilter.copy(atExit, target, types);
      return true;
    } catch (IOException cutShort) {
      return false;
    }
  }

  private static void warnOfMissingEvents(String events, Log log) {
    Set<String> lacking = new TreeSet<>();
    Set<String> lost = new TreeSet<>();
    for (String event : events.split(",", -1)) {
      if (event.equals("jdk.OldObjectSample/ZGC")) {
        log.warn(
            "the recording has no samples of old objects, since under generational ZGC they would stall the fork. To see where kept objects were made, profile with another collector.");
      } else if (!event.isEmpty()) {
        lacking.add(event);
        lost.add(lossOf(event));
      }
    }
    if (!lost.isEmpty()) {
      log.warn(
          "the fork's Flight Recorder lacks all or part of "
              + String.join(", ", lacking)
              + ", so the profile cannot show "
              + String.join(", or ", lost)
              + ". A later JDK has it.");
    }
  }

  private static String lossOf(String event) {
    if (event.equals("jdk.ThreadStart")) {
      return "the line that started a leaked thread";
    }
    if (event.equals("jdk.OldObjectSample")) {
      return "what holds kept heap";
    }
    return event.startsWith("jdk.ObjectAllocation")
        ? "the lines that allocate"
        : "where some of the time went";
  }
}
