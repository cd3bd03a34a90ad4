package dev.resourcemon.internal.probe.jvm;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Collects the whole heap, and leaves it as large as it was. */
public final class FullCollection {
  private static final String SHRINKING = "MaxHeapFreeRatio";

  /** Native code that holds an array can make one call miss. More in a row mean an option. */
  private static final int MOST_MISSES = 2;

  private final Heap heap;
  private @Nullable HotSpotDiagnosticMXBean options;
  private int misses;

  public FullCollection(Heap heap) {
    this.heap = heap;
  }

  /**
   * Returns whether the whole heap was collected. To insist overrides the JVM's options against
   * {@code System.gc}, and then starts the MBean server, which a later test could notice.
   */
  public boolean run(boolean insist) {
    if (misses >= MOST_MISSES && !insist) {
      return false;
    }
    long before = heap.wholeCollections();
    String ratio = stopShrinking();
    try {
      while (misses < MOST_MISSES && heap.wholeCollections() == before) {
        System.gc();
        misses = heap.wholeCollections() == before ? misses + 1 : 0;
      }
      if (insist && heap.wholeCollections() == before) {
        DiagnosticCommands.collect();
      }
      if (insist && heap.wholeCollections() == before) {
        // Under -XX:+ExplicitGCInvokesConcurrent, G1 collects the whole heap only to count it.
        DiagnosticCommands.histogram();
      }
    } catch (Throwable refused) {
      // The count shows that there was no collection.
    } finally {
      if (options != null && ratio != null) {
        options.setVMOption(SHRINKING, ratio);
      }
    }
    if (heap.wholeCollections() == before) {
      return false;
    }
    heap.readWholeCollection();
    return true;
  }

  /**
   * A heap that has shrunk is collected more often, which would slow the tests that follow. Returns
   * the value to put back.
   */
  private @Nullable String stopShrinking() {
    try {
      if (options == null) {
        options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      }
      String ratio = options.getVMOption(SHRINKING).getValue();
      options.setVMOption(SHRINKING, "100");
      return ratio;
    } catch (Throwable unavailable) {
      return null;
    }
  }
}
