package dev.resourcemon.internal.probe;

import static dev.resourcemon.internal.probe.Metric.ABSENT;

import com.sun.management.GcInfo;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.ArrayList;
import java.util.List;

/** The heap and its collectors. It never starts a collection. */
final class Heap {
  private final List<GarbageCollectorMXBean> counted = new ArrayList<>();
  private final List<GarbageCollectorMXBean> timed = new ArrayList<>();
  private long liveAtCount;
  private long live = ABSENT;

  Heap(List<GarbageCollectorMXBean> collectors) {
    // Concurrent collectors report each collection twice: as a whole, and as its pauses.
    for (GarbageCollectorMXBean collector : collectors) {
      String name = collector.getName();
      if (!name.endsWith(" Pauses") && !name.equals("G1 Concurrent GC")) {
        counted.add(collector);
      }
      if (!name.endsWith(" Cycles")) {
        timed.add(collector);
      }
    }
  }

  static long used() {
    Runtime runtime = Runtime.getRuntime();
    long total;
    long free;
    do {
      total = runtime.totalMemory();
      free = runtime.freeMemory();
    } while (total != runtime.totalMemory());
    return total - free;
  }

  long collections() {
    return sum(counted, false);
  }

  long pauseNanos() {
    long millis = sum(timed, true);
    return millis < 0 ? ABSENT : millis * 1_000_000;
  }

  private static long sum(List<GarbageCollectorMXBean> collectors, boolean time) {
    try {
      long sum = 0;
      for (int i = 0; i < collectors.size(); i++) {
        GarbageCollectorMXBean collector = collectors.get(i);
        long value = time ? collector.getCollectionTime() : collector.getCollectionCount();
        if (value < 0) {
          return ABSENT;
        }
        sum += value;
      }
      return collectors.isEmpty() ? ABSENT : sum;
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  /** The heap in use after the latest collection; absent before the first. */
  long live() {
    long count = collections();
    if (count != liveAtCount) {
      liveAtCount = count;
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
    for (GarbageCollectorMXBean collector : counted) {
      GcInfo info =
          collector.getCollectionCount() == 0
              ? null
              : ((com.sun.management.GarbageCollectorMXBean) collector).getLastGcInfo();
      // On a tie the later collector wins: a full collection follows a young one that failed.
      if (info != null && (latest == null || info.getEndTime() >= latest.getEndTime())) {
        latest = info;
      }
    }
    if (latest == null) {
      return ABSENT;
    }
    long used = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage usage = latest.getMemoryUsageAfterGc().get(pool.getName());
      if (usage != null && pool.getType() == MemoryType.HEAP) {
        used += usage.getUsed();
      }
    }
    return used > 0 ? used : ABSENT;
  }
}
