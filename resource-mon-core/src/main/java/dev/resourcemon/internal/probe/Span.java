package dev.resourcemon.internal.probe;

import static dev.resourcemon.internal.probe.Metric.ABSENT;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One measured stretch of a thread's time: its results, and the counters at its start. */
public final class Span {
  final long[] values = Metric.blank();
  final Thread thread = Thread.currentThread();
  @Nullable List<String> leakedThreads;

  long cpuNanos;
  long cpuBusy = ABSENT;
  long cpuTotal = ABSENT;
  long @Nullable [] threadIds;
  long threadsStarted = ABSENT;

  long startNanos = System.nanoTime();
  long threadCpu = ABSENT;
  long threadAllocation = ABSENT;
  long processCpu = ABSENT;
  long processAllocation = ABSENT;
  long collections = ABSENT;
  long pauseNanos = ABSENT;
  long bytesRead = ABSENT;
  long bytesWritten = ABSENT;

  /** Indexed by {@link Metric}. */
  public long[] values() {
    return values;
  }

  /** Null where that is not known. */
  public @Nullable List<String> leakedThreads() {
    return leakedThreads;
  }

  public boolean isOnCurrentThread() {
    return thread == Thread.currentThread();
  }
}
