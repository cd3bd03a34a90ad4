package dev.resourcemon.internal.recorder;

/** Holds a fork's collections to 0.3 s plus 1% of its time, and saves that for where it tells. */
final class CollectionBudget {
  private static final long ALLOWANCE_NANOS = 300_000_000;
  private static final long PARTS_OF_UPTIME = 100;

  /** A doubt this large gets the most that a weak suspicion can, and a smaller one gets less. */
  private static final double LARGE_DOUBT_BYTES = 20e6;

  private static final double WEAK_SHARE = 1 / 3.0;

  /** The process's CPU clock moves in steps of 10 ms. */
  private static final long HALF_A_TICK_NANOS = 5_000_000;

  private long spent;

  /** The next collection is taken to cost what the last one did. */
  private long lastCost;

  /**
   * A collection on a busy machine mostly waits for a core. It is charged no more than the CPU time
   * that it used, so that a build's findings do not depend on what else the machine does.
   */
  static long cost(long wallNanos, long cpuBefore, long cpuAfter) {
    boolean known = cpuBefore >= 0 && cpuAfter >= 0;
    return known
        ? Math.min(wallNanos, Math.max(HALF_A_TICK_NANOS, cpuAfter - cpuBefore))
        : wallNanos;
  }

  boolean allowsStrong(long uptimeNanos) {
    return left(uptimeNanos) > lastCost / 2;
  }

  /** Each takes only a share of what is left, so the last few collections go to strong ones. */
  boolean allowsWeak(long uptimeNanos, long doubtBytes) {
    double share = WEAK_SHARE * Math.min(1, doubtBytes / LARGE_DOUBT_BYTES);
    return share * left(uptimeNanos) > lastCost;
  }

  /** The collection itself, and the readings and waits around it. */
  void charge(long collectionNanos, long otherNanos) {
    lastCost = collectionNanos;
    spent += collectionNanos + otherNanos;
  }

  private long left(long uptimeNanos) {
    return ALLOWANCE_NANOS + uptimeNanos / PARTS_OF_UPTIME - spent;
  }
}
