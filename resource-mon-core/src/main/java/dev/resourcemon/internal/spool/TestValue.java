package dev.resourcemon.internal.spool;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.util.Arrays;

/**
 * What the fork measures, each named after its column. Times are in nanoseconds and percents in
 * tenths. The order is part of the spool format: add new metrics at the end.
 */
@SuppressWarnings("EnumOrdinal") // A stored spool pins the order.
public enum TestValue {
  DURATION_S,
  CPU_BEFORE,
  CPU_AFTER,
  MEM_AVAILABLE_BEFORE,
  MEM_AVAILABLE_AFTER,
  MEM_PERCENT_BEFORE,
  MEM_PERCENT_AFTER,
  DISK_FREE_BEFORE,
  DISK_FREE_AFTER,
  DISK_PERCENT_BEFORE,
  DISK_PERCENT_AFTER,
  THREAD_CPU_S,
  PROCESS_CPU_S,
  GC_COUNT,
  GC_TIME_S,
  ALLOC_BYTES,
  PROCESS_ALLOC_BYTES,
  HEAP_USED_BEFORE,
  HEAP_USED_AFTER,
  HEAP_LIVE_BYTES,
  RSS_BEFORE,
  RSS_AFTER,
  RSS_PEAK_BYTES,
  CONTAINER_MEM_USED_BYTES,
  THREADS_BEFORE,
  THREADS_AFTER,
  FDS_BEFORE,
  FDS_AFTER,
  IO_READ_BYTES,
  IO_WRITE_BYTES,
  CLASS_SETUP_S,
  CLASS_SETUP_ALLOC_BYTES,
  BEFORE_TEST_S,
  RUNAWAY_CPU_S,
  RUNAWAY_ALLOC_BYTES;

  private static final int COUNT = values().length;

  /** One absent value for each metric. */
  public static long[] blank() {
    long[] values = new long[COUNT];
    Arrays.fill(values, ABSENT);
    return values;
  }

  public long get(long[] values) {
    return ordinal() < values.length ? values[ordinal()] : ABSENT;
  }

  public void set(long[] values, long value) {
    values[ordinal()] = Math.max(value, ABSENT);
  }
}
