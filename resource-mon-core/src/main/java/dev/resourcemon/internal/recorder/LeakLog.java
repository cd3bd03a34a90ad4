package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.probe.leak.CleanedFiles;
import dev.resourcemon.internal.probe.leak.DeletedFileDetector;
import dev.resourcemon.internal.probe.leak.DescriptorDetector;
import dev.resourcemon.internal.probe.leak.Detector;
import dev.resourcemon.internal.probe.leak.DroppedFileDetector;
import dev.resourcemon.internal.probe.leak.LeakNotes;
import dev.resourcemon.internal.probe.leak.OpenDescriptors;
import dev.resourcemon.internal.probe.leak.PortDetector;
import dev.resourcemon.internal.probe.leak.RunawayDetector;
import dev.resourcemon.internal.probe.leak.ThreadDetector;
import dev.resourcemon.internal.probe.leak.VirtualThreadDetector;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpoolWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the detectors, and asks each what a class has left behind. It never throws. */
final class LeakLog {
  private enum Step {
    CLASS_STARTED,
    TEST_ENDED,
    TEST_FAILED,
    FOLLOW,
    CLASS_ENDED,
    FORK_ENDING
  }

  private final LeakNotes notes;
  private final OpenDescriptors open;
  private final DroppedFileDetector droppedFiles;
  private final Detector[] detectors;
  private long[] checkpoint = {};
  private List<Leak> leaks = new ArrayList<>();
  private boolean described;

  LeakLog(TestMeter meter, SpoolWriter spool) {
    notes = new LeakNotes(spool);
    open = new OpenDescriptors(meter.descriptors, CleanedFiles.INSTANCE);
    droppedFiles = new DroppedFileDetector(open, notes);
    detectors =
        new Detector[] {
          new ThreadDetector(meter.threads, meter.threadUse, notes),
          new VirtualThreadDetector(meter.threads, meter.threadUse, notes),
          new RunawayDetector(meter.threadUse, notes),
          new DescriptorDetector(open, notes),
          new PortDetector(open, notes),
          new DeletedFileDetector(open, notes),
          droppedFiles
        };
  }

  void beginClass(long[] values) {
    checkpoint = values;
    try {
      open.atClassStart(CheckpointValue.DESCRIPTORS.get(values));
    } catch (Throwable denied) {
      // Descriptors are then only counted.
    }
    tell(Step.CLASS_STARTED, null);
  }

  /** Before the test's end record, since a detector may correct its values. */
  void testEnded(Attempt attempt) {
    if (attempt.failure != null) {
      tell(Step.TEST_FAILED, attempt);
    }
    if (!attempt.overlapped) {
      tell(Step.TEST_ENDED, attempt);
    }
  }

  /** Returns what it can name, and sets the counts that it knows in the checkpoint. */
  List<Leak> endClass(long[] values) {
    checkpoint = values;
    leaks = new ArrayList<>();
    try {
      open.atClassEnd(CheckpointValue.DESCRIPTORS.get(values));
      if (!described) {
        described = true;
        notes.describeFork(detectors);
      }
    } catch (Throwable denied) {
      // Descriptors are then only counted.
    }
    tell(Step.FOLLOW, null);
    tell(Step.CLASS_ENDED, null);
    return leaks;
  }

  /** Sees what has lasted. Returns whether a collection could show that a file was dropped. */
  boolean beforeLastCollection() {
    try {
      open.atForkEnd();
      tell(Step.FOLLOW, null);
      tell(Step.FORK_ENDING, null);
      return droppedFiles.wantsCollection();
    } catch (Throwable denied) {
      return false;
    }
  }

  void afterLastCollection() {
    try {
      droppedFiles.awaitCleaner();
    } catch (Throwable denied) {
      // The files count as held.
    }
  }

  private void tell(Step step, @Nullable Attempt attempt) {
    for (Detector detector : detectors) {
      try {
        if (attempt != null) {
          tellOfTest(detector, step, attempt);
        } else if (step == Step.CLASS_STARTED) {
          detector.classStarted(checkpoint);
        } else if (step == Step.FOLLOW) {
          detector.follow();
        } else if (step == Step.CLASS_ENDED) {
          detector.classEnded(checkpoint, leaks);
        } else {
          detector.forkEnding();
        }
      } catch (Throwable denied) {
        // What it would have found is absent.
      }
    }
  }

  private static void tellOfTest(Detector detector, Step step, Attempt attempt) {
    List<Thread> running = attempt.span.leftRunning;
    if (step == Step.TEST_ENDED) {
      detector.testEnded(
          attempt.sequence,
          attempt.span.values,
          running == null ? Collections.emptyList() : running);
    } else if (attempt.failure != null) {
      detector.testFailed(attempt.failure);
    }
  }
}
