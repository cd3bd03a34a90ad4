package dev.resourcemon.internal.probe.jvm;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What single threads are doing and have used. A figure is absent where the JVM lacks it. */
public final class ThreadUse {
  private final @Nullable ThreadMXBean threads;
  private final JvmCounters counters;

  /** The threads that are still at an earlier class's work, whose use is no later test's. */
  public final List<Thread> runaways = new ArrayList<>();

  public ThreadUse(@Nullable ThreadMXBean threads, JvmCounters counters) {
    this.threads = threads;
    this.counters = counters;
  }

  public long cpu(Thread thread) {
    try {
      return threads == null ? ABSENT : threads.getThreadCpuTime(thread.getId());
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  public long allocation(Thread thread) {
    return counters.allocation(thread);
  }

  /** A thread that waits in a system call, as for a socket, is runnable too. */
  public boolean isComputing(Thread thread) {
    if (threads == null || thread.getState() != Thread.State.RUNNABLE) {
      return false;
    }
    ThreadInfo info = threads.getThreadInfo(thread.getId());
    return info != null && !info.isInNative();
  }

  /** Absent if there is no runaway, or if one has ended. */
  public long runawayCpu() {
    return sum(true);
  }

  public long runawayAllocation() {
    return sum(false);
  }

  private long sum(boolean ofCpu) {
    long sum = runaways.isEmpty() ? ABSENT : 0;
    for (int i = 0; i < runaways.size() && sum >= 0; i++) {
      long own = ofCpu ? cpu(runaways.get(i)) : allocation(runaways.get(i));
      sum = own < 0 ? ABSENT : sum + own;
    }
    return sum;
  }
}
