package dev.resourcemon.internal.probe.jvm;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import com.sun.management.GcInfo;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The heap and its collectors. It never starts a collection. */
public final class Heap {
  /** The serial collector squeezes out all garbage only in every fourth full collection. */
  private static final int COMPACTING_EVERY = 4;

  private final GarbageCollectorMXBean[] collectors;
  private final boolean[] counted;
  private final boolean[] timed;
  private final boolean[] whole;
  private long allCounts = ABSENT;
  private long collections = ABSENT;
  private long pauseNanos = ABSENT;
  private long liveAtCount;
  private long live = ABSENT;
  private Collector liveBy = Collector.YOUNG;
  private long slack;
  private @Nullable List<MemoryPoolMXBean> heapPools;

  public Heap(List<GarbageCollectorMXBean> all) {
    collectors = all.toArray(new GarbageCollectorMXBean[0]);
    counted = new boolean[collectors.length];
    timed = new boolean[collectors.length];
    whole = new boolean[collectors.length];
    // Concurrent collectors report each collection twice: as a whole, and as its pauses.
    for (int i = 0; i < collectors.length; i++) {
      String name = collectors[i].getName();
      counted[i] = !name.endsWith(" Pauses") && !name.equals("G1 Concurrent GC");
      timed[i] = !name.endsWith(" Cycles");
      whole[i] = counted[i] && Collector.named(name).coversWholeHeap();
    }
  }

  public static long used() {
    Runtime runtime = Runtime.getRuntime();
    long total;
    long free;
    do {
      total = runtime.totalMemory();
      free = runtime.freeMemory();
    } while (total != runtime.totalMemory());
    return total - free;
  }

  /** Reads the collectors. Their times move only with their counts, so mostly those suffice. */
  public void refresh() {
    long counts = sum(null, false);
    if (counts != allCounts || counts < 0) {
      allCounts = counts;
      collections = sum(counted, false);
      long millis = sum(timed, true);
      pauseNanos = millis < 0 ? ABSENT : millis * 1_000_000;
    }
  }

  public long collections() {
    return collections;
  }

  public long pauseNanos() {
    return pauseNanos;
  }

  long wholeCollections() {
    return sum(whole, false);
  }

  /**
   * Straight after a collection of the whole heap. It asks the pools, since the collector's own
   * account loads many classes.
   */
  void readWholeCollection() {
    refresh();
    long used = 0;
    long committed = 0;
    for (MemoryPoolMXBean pool : heapPools()) {
      MemoryUsage usage = pool.getCollectionUsage();
      used += usage == null ? 0 : usage.getUsed();
      committed = Math.max(committed, usage == null ? 0 : usage.getCommitted());
    }
    for (int i = 0; i < collectors.length; i++) {
      if (whole[i] && used > 0) {
        describe(collectors[i], committed);
        live = used;
        liveAtCount = collections;
      }
    }
  }

  private void describe(GarbageCollectorMXBean collector, long largestPool) {
    liveBy = Collector.named(collector.getName());
    if (liveBy == Collector.CONCURRENT) {
      // ZGC and Shenandoah count whole pages, of which the largest grow with the heap.
      slack = Math.min(32L << 20, Runtime.getRuntime().maxMemory() / 32) + (4L << 20);
    } else if (collector.getName().equals("MarkSweepCompact")) {
      // In the others it does not move objects to win the last 5% of its old generation.
      slack = collector.getCollectionCount() % COMPACTING_EVERY == 0 ? 0 : largestPool / 20;
    } else {
      slack = 0;
    }
  }

  /** Over the chosen collectors, or over all. */
  private long sum(boolean @Nullable [] chosen, boolean time) {
    try {
      long sum = ABSENT;
      for (int i = 0; i < collectors.length; i++) {
        if (chosen == null || chosen[i]) {
          long value =
              time ? collectors[i].getCollectionTime() : collectors[i].getCollectionCount();
          if (value < 0) {
            return ABSENT;
          }
          sum = Math.max(sum, 0) + value;
        }
      }
      return sum;
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  /** The heap in use after the latest collection; absent before the first. */
  public long live() {
    if (collections != liveAtCount) {
      liveAtCount = collections;
      try {
        live = usedAfterLatest();
      } catch (Throwable unavailable) {
        live = ABSENT;
      }
    }
    return live;
  }

  private long usedAfterLatest() {
    GcInfo latest = null;
    GarbageCollectorMXBean latestBy = null;
    for (int i = 0; i < collectors.length; i++) {
      GarbageCollectorMXBean collector = collectors[i];
      GcInfo info =
          !counted[i] || collector.getCollectionCount() == 0
              ? null
              : ((com.sun.management.GarbageCollectorMXBean) collector).getLastGcInfo();
      // On a tie the later collector wins: a full collection follows a young one that failed.
      if (info != null && (latest == null || info.getEndTime() >= latest.getEndTime())) {
        latest = info;
        latestBy = collector;
      }
    }
    if (latest == null || latestBy == null) {
      return ABSENT;
    }
    long used = 0;
    long committed = 0;
    Map<String, MemoryUsage> after = latest.getMemoryUsageAfterGc();
    for (MemoryPoolMXBean pool : heapPools()) {
      MemoryUsage usage = after.get(pool.getName());
      used += usage == null ? 0 : usage.getUsed();
      committed = Math.max(committed, usage == null ? 0 : usage.getCommitted());
    }
    describe(latestBy, committed);
    return used > 0 ? used : ABSENT;
  }

  private List<MemoryPoolMXBean> heapPools() {
    if (heapPools == null) {
      List<MemoryPoolMXBean> pools = new ArrayList<>();
      for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
        if (pool.getType() == MemoryType.HEAP) {
          pools.add(pool);
        }
      }
      heapPools = pools;
    }
    return heapPools;
  }

  /** Of the collection that {@link #live} last described. */
  Collector liveBy() {
    return liveBy;
  }

  long slack() {
    return slack;
  }
}
