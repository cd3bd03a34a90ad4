package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.probe.jvm.LiveThreads;
import dev.resourcemon.internal.probe.jvm.SharedThreads;
import dev.resourcemon.internal.probe.jvm.ThreadUse;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the threads that a class has started and left, and which test started each. */
public final class ThreadDetector implements Detector {
  private final LiveThreads threads;
  private final LiveThreads.Mark start = new LiveThreads.Mark();
  private final Map<Long, Long> owners = new HashMap<>();
  private final LeftThreads followed;
  private final PassingThreads passing;

  public ThreadDetector(LiveThreads threads, ThreadUse use, LeakNotes notes) {
    this.threads = threads;
    followed = new LeftThreads(use, notes);
    passing = new PassingThreads(notes);
  }

  @Override
  public Leak.@Nullable Kind kind() {
    return start.ids == null ? null : Leak.Kind.THREAD;
  }

  @Override
  public void classStarted(long[] checkpoint) {
    owners.clear();
    passing.classStarted();
    threads.mark(start);
  }

  @Override
  public void testEnded(long test, long[] values, List<Thread> running) {
    passing.testEnded(running);
    for (int i = 0; i < running.size(); i++) {
      owners.put(running.get(i).getId(), test);
    }
  }

  @Override
  public void classEnded(long[] checkpoint, List<Leak> leaks) {
    List<Thread> left = threads.leftRunningSince(start);
    if (left == null) {
      return;
    }
    int others = leaks.size();
    Set<String> earlierPools = left.isEmpty() ? Collections.emptySet() : earlierPools();
    for (Thread thread : left) {
      String pool = SharedThreads.poolOf(thread.getName());
      if (earlierPools.contains(pool)) {
        followed.noteGrowth(pool);
      } else {
        long owner = owners.getOrDefault(thread.getId(), Leak.NO_TEST);
        leaks.add(followed.add(Leak.Kind.THREAD, thread, owner));
      }
    }
    CheckpointValue.LEAKED_THREADS.set(checkpoint, leaks.size() - others);
  }

  @Override
  public void follow() {
    followed.follow();
  }

  @Override
  public void forkEnding() {
    followed.excuseThoseThatAreStopping();
  }

  /** To hand work to an executor that an earlier class made, and so to grow it, is no leak. */
  private Set<String> earlierPools() {
    Set<String> pools = new HashSet<>();
    long[] earlier = Objects.requireNonNull(start.ids);
    for (Thread thread : LiveThreads.all()) {
      String name = thread.getName();
      boolean numbered = name.startsWith("pool-") || name.startsWith("ForkJoinPool-");
      if (numbered
          && name.indexOf('-') != name.lastIndexOf('-')
          && Arrays.binarySearch(earlier, thread.getId()) >= 0) {
        pools.add(SharedThreads.poolOf(name));
      }
    }
    return pools;
  }
}
