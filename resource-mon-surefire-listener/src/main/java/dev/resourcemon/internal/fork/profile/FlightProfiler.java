package dev.resourcemon.internal.fork.profile;

import dev.resourcemon.internal.recorder.Profiler;
import dev.resourcemon.internal.spool.Leak;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the recording is saved. It links to no class of Flight Recorder, so that a JVM
 * without one can say so.
 */
public final class FlightProfiler implements Profiler {
  /** A little under the least kept heap that makes a finding. */
  private static final long KEPT_BYTES = 16_000_000;

  /** Saving in case of a sudden death takes at most one part in this many of the fork's time. */
  private static final int SAVING_RATIO = 30;

  private final Properties notes = new Properties();
  private final File notesFile;
  private @Nullable FlightRecording recording;
  private @Nullable Marks marks;
  private long firstHeap = -1;
  private long heap;
  private boolean classKeptHeap;
  private long nextSave;

  /** The files have the fork's id as their name. */
  public FlightProfiler(File folder, String forkId) {
    notesFile = new File(folder, forkId + ".profile");
    try {
      String obstacle = DiskRoom.obstacle(folder);
      if (obstacle == null) {
        FlightRecording started = new FlightRecording(folder, forkId);
        notes.setProperty("eventTypes", started.eventTypes());
        notes.setProperty("missingEvents", started.missingEvents());
        recording = started;
        marks = new Marks();
      } else {
        notes.setProperty("obstacle", obstacle);
      }
    } catch (NoClassDefFoundError missing) {
      notes.setProperty("obstacle", "the fork's Java has no Flight Recorder. Use JDK 11 or later");
    } catch (Throwable refused) {
      notes.setProperty("obstacle", "Flight Recorder did not start (" + refused + ")");
    }
    writeNotes();
    nextSave = System.nanoTime() + 1_000_000_000;
  }

  @Override
  public void classStarted() {
    if (marks != null) {
      marks.classStarted();
    }
  }

  @Override
  public void setUpStarted(String testClass) {
    if (marks != null) {
      marks.setUpStarted(testClass);
    }
  }

  @Override
  public @Nullable Test testOpened(long sequence, String testClass, boolean endsSetUp) {
    return marks == null ? null : marks.testOpened(sequence, testClass, endsSetUp);
  }

  @Override
  public void classEnded(String testClass) {
    if (marks != null) {
      marks.classEnded(testClass);
    }
  }

  @Override
  public void collected(long heapBytes) {
    classKeptHeap = firstHeap >= 0 && heapBytes - heap >= KEPT_BYTES;
    firstHeap = firstHeap < 0 ? heapBytes : firstHeap;
    heap = heapBytes;
  }

  @Override
  public void afterClass(List<Leak> leaks) {
    if (marks != null) {
      marks.leaked(leaks);
    }
    long start = System.nanoTime();
    // Once the heap is full, there may be no room left to ask who holds it.
    if (recording != null && (classKeptHeap || start - nextSave >= 0)) {
      try {
        recording.save(classKeptHeap);
      } catch (Throwable notNow) {
        // The last save stands, and the fork's end tries again.
      }
      long end = System.nanoTime();
      nextSave = classKeptHeap ? nextSave : end + SAVING_RATIO * (end - start);
    }
  }

  @Override
  public void finish() {
    FlightRecording running = recording;
    recording = null;
    marks = null;
    try {
      if (running != null) {
        running.finish(heap - firstHeap >= KEPT_BYTES);
        notes.setProperty("finished", "true");
        writeNotes();
      }
    } catch (Throwable unsaved) {
      // Maven sees that the fork did not finish, and uses the last save.
    }
  }

  private void writeNotes() {
    try (OutputStream out = new FileOutputStream(notesFile)) {
      notes.store(out, null);
    } catch (IOException | SecurityException unwritten) {
      // Where these cannot be written, neither can the spool, and Maven warns of that.
    }
  }
}
