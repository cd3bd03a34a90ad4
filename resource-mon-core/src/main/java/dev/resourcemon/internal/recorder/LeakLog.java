package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.probe.leak.DescriptorDetector;
import dev.resourcemon.internal.probe.leak.Detector;
import dev.resourcemon.internal.probe.leak.ThreadDetector;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpoolWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Lists the detectors, and asks each what a class has left behind. It never throws. */
final class LeakLog {
  private final Detector[] detectors;

  LeakLog(TestMeter meter) {
    detectors =
        new Detector[] {
          new ThreadDetector(meter.threads), new DescriptorDetector(meter.descriptors)
        };
  }

  LeakLog(TestMeter meter, SpoolWriter spool) {
    this(meter);
  }

  void testEnded(Attempt attempt) {
    if (!attempt.overlapped) {
      chargeTo(attempt.sequence, attempt.span);
    }
  }

  boolean beforeLastCollection() {
    return false;
  }

  void afterLastCollection() {}

  void beginClass(long[] checkpoint) {
    for (Detector detector : detectors) {
      try {
        detector.classStarted(checkpoint);
      } catch (Throwable denied) {
        // It finds nothing in this class.
      }
    }
  }

  /** After a test that ran alone. */
  void chargeTo(long test, TestMeasurement span) {
    List<Thread> running = span.leftRunning == null ? Collections.emptyList() : span.leftRunning;
    for (Detector detector : detectors) {
      try {
        detector.testEnded(test, span.values, running);
      } catch (Throwable denied) {
        // The class is charged for what the test left.
      }
    }
  }

  /** Returns what it can name, and sets the counts that it knows in the checkpoint. */
  List<Leak> endClass(long[] checkpoint) {
    List<Leak> leaks = new ArrayList<>();
    for (Detector detector : detectors) {
      try {
        detector.classEnded(checkpoint, leaks);
      } catch (Throwable denied) {
        // Its count stays absent.
      }
    }
    return leaks;
  }
}
