package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.probe.Pause;
import dev.resourcemon.internal.probe.jvm.ThreadUse;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Tells threads that work from those that wait, while no test runs. A shared pool's worker uses
 * much CPU for later tests, but none between them.
 */
final class WorkCheck {
  /** A thread works if it uses a tenth of the shortest look. */
  private static final long WORK_NANOS = 2_000_000;

  private static final long SHORTEST_NANOS = 20_000_000;

  /** On a busy machine, a thread that wants a core can wait long for one. */
  private static final long LONGEST_NANOS = 500_000_000;

  private WorkCheck() {}

  static List<Thread> working(List<Thread> candidates, ThreadUse use) {
    long start = System.nanoTime();
    IdentityHashMap<Thread, Long> undecided = new IdentityHashMap<>();
    for (Thread thread : candidates) {
      undecided.put(thread, use.cpu(thread));
    }
    List<Thread> working = new ArrayList<>();
    while (!undecided.isEmpty()) {
      Pause.millis(2);
      long waited = System.nanoTime() - start;
      for (Thread thread : candidates) {
        Long before = undecided.get(thread);
        if (before == null) {
          continue;
        }
        long cpu = use.cpu(thread);
        if (before >= 0 && cpu - before >= WORK_NANOS) {
          working.add(thread);
          undecided.remove(thread);
        } else if (cpu < 0
            || waited >= LONGEST_NANOS
            || (waited >= SHORTEST_NANOS && !use.isComputing(thread))) {
          undecided.remove(thread);
        }
      }
    }
    return working;
  }
}
