package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;

/**
 * Recent readings of the machine's CPU counters. The kernel counts in ticks of 10 ms, so a share
 * over a shorter time than {@link #WINDOW_NANOS} would mostly be 0 or 100.
 */
public final class CpuHistory {
  public static final long WINDOW_NANOS = 100_000_000;
  private static final long SPACING_NANOS = 10_000_000;

  /** Enough to always hold a reading that is older than the window. */
  private static final int SIZE = 12;

  private final long[] times = new long[SIZE];
  private final long[] busy = new long[SIZE];
  private final long[] total = new long[SIZE];
  private int count;

  void add(long nanos, long busyTicks, long totalTicks) {
    if (totalTicks < 0 || (count > 0 && nanos - times[0] < SPACING_NANOS)) {
      return;
    }
    push(times, nanos);
    push(busy, busyTicks);
    push(total, totalTicks);
    count = Math.min(SIZE, count + 1);
  }

  public void addOldest(long nanos, long busyTicks, long totalTicks) {
    if (totalTicks >= 0 && count < SIZE) {
      times[count] = nanos;
      busy[count] = busyTicks;
      total[count++] = totalTicks;
    }
  }

  /** The share over the shortest known time that ends with this reading and fills the window. */
  public long recentShare(long nanos, long busyTicks, long totalTicks) {
    for (int i = 0; i < count; i++) {
      if (nanos - times[i] >= WINDOW_NANOS) {
        return share(busy[i], total[i], busyTicks, totalTicks);
      }
    }
    return ABSENT;
  }

  public static long share(long busyBefore, long totalBefore, long busyAfter, long totalAfter) {
    long elapsed = Numbers.rise(totalBefore, totalAfter);
    // The kernel's iowait count can fall, which would make more than all of the time busy.
    return Numbers.tenthsOfPercent(Math.min(elapsed, Numbers.rise(busyBefore, busyAfter)), elapsed);
  }

  private static void push(long[] newestFirst, long value) {
    System.arraycopy(newestFirst, 0, newestFirst, 1, SIZE - 1);
    newestFirst[0] = value;
  }
}
