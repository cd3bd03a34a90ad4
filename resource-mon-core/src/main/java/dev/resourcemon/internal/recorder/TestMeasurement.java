package dev.resourcemon.internal.recorder;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.jvm.LiveThreads;
import dev.resourcemon.internal.spool.TestValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One measured stretch of a thread's time: its results, and the counters at its start. */
public final class TestMeasurement {
  private static final int MOST_NAMES = 100;

  final long[] values = TestValue.blank();
  final Thread thread = Thread.currentThread();
  @Nullable List<Thread> leftRunning;

  long cpuNanos;
  long cpuBusy = ABSENT;
  long cpuTotal = ABSENT;
  final LiveThreads.Mark threads = new LiveThreads.Mark();

  long startNanos = System.nanoTime();
  long threadCpu = ABSENT;
  long threadAllocation = ABSENT;
  long processCpu = ABSENT;
  long processAllocation = ABSENT;
  long runawayCpu = ABSENT;
  long runawayAllocation = ABSENT;
  long collections = ABSENT;
  long pauseNanos = ABSENT;
  long bytesRead = ABSENT;
  long bytesWritten = ABSENT;

  /** Indexed by {@link TestValue}. */
  public long[] values() {
    return values;
  }

  /** The names of the threads that outlasted the span; null where that is not known. */
  public @Nullable List<String> leakedThreads() {
    if (leftRunning == null || leftRunning.isEmpty()) {
      return leftRunning == null ? null : Collections.emptyList();
    }
    List<String> names = new ArrayList<>();
    for (Thread thread : leftRunning) {
      names.add(thread.getName());
    }
    Collections.sort(names);
    return names.subList(0, Math.min(names.size(), MOST_NAMES));
  }

  public long startNanos() {
    return startNanos;
  }

  public boolean isOnCurrentThread() {
    return thread == Thread.currentThread();
  }
}
