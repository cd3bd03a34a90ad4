package dev.resourcemon.internal.recorder;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.TimeBudget;
import dev.resourcemon.internal.probe.jvm.LiveThreads;
import dev.resourcemon.internal.probe.jvm.SharedThreads;
import dev.resourcemon.internal.probe.leak.DescriptorDetector;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.TestValue;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the threads and descriptors that a class leaves behind, and which test made each. */
public final class LeakLog {
  private final LiveThreads threads;
  private final DescriptorDetector descriptors =
      new DescriptorDetector(new File("/proc/self/fd"), new TimeBudget(System.nanoTime()));
  private final Map<Long, Long> threadOwners = new HashMap<>();
  private final LiveThreads.Mark start = new LiveThreads.Mark();
  private long descriptorsAtStart = ABSENT;

  public LeakLog(TestMeter meter) {
    threads = meter.threads;
  }

  public void beginClass(long[] levels) {
    threadOwners.clear();
    threads.mark(start);
    descriptorsAtStart = CheckpointValue.DESCRIPTORS.get(levels);
    try {
      descriptors.beginClass(descriptorsAtStart);
    } catch (Throwable denied) {
      descriptorsAtStart = ABSENT;
    }
  }

  /** After a test that ran alone. */
  public void chargeTo(long test, TestMeasurement span) {
    List<Thread> left = span.leftRunning;
    for (int i = 0; left != null && i < left.size(); i++) {
      threadOwners.put(left.get(i).getId(), test);
    }
    long rise =
        Numbers.rise(TestValue.FDS_BEFORE.get(span.values), TestValue.FDS_AFTER.get(span.values));
    try {
      if (rise > 0) {
        descriptors.chargeTo(test, rise);
      }
    } catch (Throwable denied) {
      // The class is charged for them.
    }
  }

  /** Returns what it can name, and sets the counts that it knows in the levels. */
  public List<Leak> endClass(long[] levels) {
    List<Leak> leaks = new ArrayList<>();
    List<Thread> left = threads.leftRunningSince(start);
    if (left != null) {
      Set<String> earlierPools = left.isEmpty() ? Collections.emptySet() : earlierPools();
      for (Thread thread : left) {
        Long owner = threadOwners.get(thread.getId());
        if (!earlierPools.contains(SharedThreads.poolOf(thread.getName()))) {
          leaks.add(
              new Leak(Leak.Kind.THREAD, thread.getName(), owner == null ? Leak.NO_TEST : owner));
        }
      }
      CheckpointValue.LEAKED_THREADS.set(levels, leaks.size());
    }
    int named = leaks.size();
    long count = CheckpointValue.DESCRIPTORS.get(levels);
    try {
      if (count >= 0 && descriptorsAtStart >= 0 && descriptors.canName()) {
        descriptors.endClass(count, leaks);
        CheckpointValue.LEAKED_DESCRIPTORS.set(levels, leaks.size() - named);
      } else if (count >= 0 && descriptorsAtStart >= 0) {
        CheckpointValue.LEAKED_DESCRIPTORS.set(levels, Math.max(0, count - descriptorsAtStart));
      }
    } catch (Throwable denied) {
      // Their count stays absent.
    }
    return leaks;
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
