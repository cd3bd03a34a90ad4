package dev.resourcemon.internal.probe.jvm;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.resourcemon.internal.probe.Pause;
import dev.resourcemon.internal.spool.CheckpointValue;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JVM's own memory into levels: the heap, its latest collection, and what lies beside it.
 */
public final class JvmMemory {
  /** To ask for their limit loads classes, which a fork with few direct buffers is spared. */
  private static final long NOTABLE_DIRECT_BYTES = 16_000_000;

  private static final long UNNOTICED_BYTES = 2_000_000;

  private final Heap heap;
  private final FullCollection collection;
  private final JvmCounters counters;
  private final List<MemoryPoolMXBean> codePools = new ArrayList<>();
  private @Nullable MemoryPoolMXBean metaspace;
  private @Nullable BufferPoolMXBean direct;
  private @Nullable ClassLoadingMXBean classes;
  private long collections;
  private long collectedAt;
  private long allocated;
  private long used;
  private long directLimit = ABSENT;
  private long directLeft;

  public JvmMemory(Heap heap, JvmCounters counters) {
    this.heap = heap;
    collection = new FullCollection(heap);
    this.counters = counters;
    try {
      for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
        if (pool.getName().equals("Metaspace")) {
          metaspace = pool;
        } else if (pool.getName().startsWith("Code")) {
          codePools.add(pool);
        }
      }
      classes = ManagementFactory.getClassLoadingMXBean();
      for (BufferPoolMXBean pool : ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class)) {
        direct = pool.getName().equals("direct") ? pool : direct;
      }
    } catch (Throwable unavailable) {
      // Those levels stay absent.
    }
  }

  /** As of the heap's last refresh. */
  public boolean hasUnreadCollection() {
    return heap.collections() != collections;
  }

  /** What the latest collection left is absent unless it is asked for. */
  public void read(long[] into, boolean withCollection) {
    readHeap(into, withCollection);
    long buffers = directBytes();
    CheckpointValue.DIRECT_BUFFERS.set(into, buffers);
    if (buffers >= NOTABLE_DIRECT_BYTES && directLimit == ABSENT) {
      directLimit = readDirectLimit();
    }
    CheckpointValue.DIRECT_LIMIT.set(into, directLimit);
    if (metaspace != null && classes != null) {
      MemoryUsage usage = metaspace.getUsage();
      CheckpointValue.METASPACE.set(into, usage.getUsed());
      CheckpointValue.METASPACE_LIMIT.set(into, usage.getMax());
      CheckpointValue.CLASSES_LOADED.set(into, classes.getTotalLoadedClassCount());
      CheckpointValue.CLASSES_UNLOADED.set(into, classes.getUnloadedClassCount());
    }
  }

  /**
   * Returns whether the whole heap was collected. {@link FullCollection#run} says what it is to
   * insist. To compact repeats the serial collector until it leaves no garbage in place.
   */
  public boolean collect(boolean insist, boolean compact) {
    if (!collection.run(insist)) {
      return false;
    }
    for (int again = 0; compact && again < 3 && mayHideGarbage(); again++) {
      collection.run(insist);
    }
    // No test has allocated since the last reading.
    collections = heap.collections();
    collectedAt = allocated;
    used = Heap.used();
    return true;
  }

  private boolean mayHideGarbage() {
    return heap.liveBy() == Collector.FULL && heap.slack() >= UNNOTICED_BYTES;
  }

  /** Another thread frees the direct buffers that a collection has found. */
  public void awaitFreedBuffers() {
    long now = directBytes();
    boolean risen = now - directLeft >= NOTABLE_DIRECT_BYTES / 4;
    for (int steady = 0, waits = 0; risen && steady < 2 && waits < 10; waits++) {
      Pause.millis(10);
      long before = now;
      now = directBytes();
      steady = now == before ? steady + 1 : 0;
    }
    directLeft = now;
  }

  private long directBytes() {
    return direct == null ? ABSENT : direct.getMemoryUsed();
  }

  /** It is the heap's unless they are given their own. */
  private static long readDirectLimit() {
    try {
      HotSpotDiagnosticMXBean options =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      long own = Long.parseLong(options.getVMOption("MaxDirectMemorySize").getValue());
      return own > 0 ? own : Runtime.getRuntime().maxMemory();
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  public long compiledCodeBytes() {
    long sum = 0;
    for (MemoryPoolMXBean pool : codePools) {
      sum += pool.getUsage().getCommitted();
    }
    return sum;
  }

  private void readHeap(long[] into, boolean withCollection) {
    long live;
    long usedNow;
    long count;
    int tries = 0;
    // To read a collection allocates, which can start the next.
    do {
      heap.refresh();
      count = heap.collections();
      live = withCollection ? heap.live() : ABSENT;
      usedNow = Heap.used();
      heap.refresh();
    } while (count != heap.collections() && ++tries < 3);
    long limit = Runtime.getRuntime().maxMemory();
    boolean collected = count != collections;
    long sinceCollection = Math.max(0, usedNow - live);
    long total = counters.processAllocation();
    if (total < 0) {
      // What was allocated up to a collection is then unknown, and may be a whole heap.
      total =
          allocated
              + (collected
                  ? Math.min(limit, 1L << 40) + sinceCollection
                  : Math.max(0, usedNow - used));
    }
    total = Math.max(total, allocated);
    if (collected) {
      collectedAt = Math.max(allocated, total - sinceCollection);
    }
    collections = count;
    allocated = total;
    used = usedNow;
    CheckpointValue.ALLOCATED.set(into, total);
    CheckpointValue.HEAP_USED.set(into, usedNow);
    CheckpointValue.HEAP_LIMIT.set(into, limit == Long.MAX_VALUE ? ABSENT : limit);
    CheckpointValue.COLLECTIONS.set(into, count);
    CheckpointValue.COLLECTED_HEAP.set(into, live);
    CheckpointValue.COLLECTED_AT.set(into, collectedAt);
    CheckpointValue.COLLECTED_BY.set(into, heap.liveBy().code);
    CheckpointValue.COLLECTED_SLACK.set(into, heap.slack());
  }
}
