package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.Arrays;
import java.util.EnumSet;

/** A number that is read from a row: a column, or something derived from several. */
public enum RowValue {
  DURATION(Column.DURATION_S, Sharing.OWN),
  THREAD_CPU(Column.THREAD_CPU_S, Sharing.OWN),
  PROCESS_CPU(Column.PROCESS_CPU_S, Sharing.FORK),
  GC_TIME(Column.GC_TIME_S, Sharing.FORK),
  SETUP(Column.CLASS_SETUP_S, Sharing.OWN),
  SETUP_ALLOCATED(Column.CLASS_SETUP_ALLOC_BYTES, Sharing.OWN),
  THREAD_ALLOCATED(Column.ALLOC_BYTES, Sharing.OWN),
  PROCESS_ALLOCATED(Column.PROCESS_ALLOC_BYTES, Sharing.FORK),
  /** By all threads where the test had the JVM to itself, since it may hand work to a pool. */
  ALLOCATED(Column.ALLOC_BYTES, Sharing.OWN) {
    @Override
    public double of(Row row) {
      double own = THREAD_ALLOCATED.of(row);
      double all = PROCESS_ALLOCATED.chargedTo(row);
      return all > own || Double.isNaN(own) ? all : own;
    }
  },
  READ(Column.IO_READ_BYTES, Sharing.FORK),
  WRITTEN(Column.IO_WRITE_BYTES, Sharing.FORK),
  /** Descriptors left open: when the class had ended, or in older rows when the test had. */
  DESCRIPTORS(Column.FDS_AFTER, Sharing.FORK) {
    @Override
    public double of(Row row) {
      return row.has(Column.LEAKED_FDS) || row.has(Column.BEFORE_TEST_S)
          ? row.figure(Column.LEAKED_FDS)
          : row.figure(Column.FDS_AFTER) - row.figure(Column.FDS_BEFORE);
    }
  },
  LIVE_HEAP(Column.HEAP_LIVE_BYTES, Sharing.FORK),
  RESIDENT(Column.RSS_AFTER, Sharing.FORK),
  MACHINE_CPU(Column.CPU_AFTER, Sharing.MACHINE),
  MEMORY_AVAILABLE(Column.MEM_AVAILABLE_AFTER, Sharing.MACHINE),
  MEMORY_TAKEN(Column.MEM_AVAILABLE_BEFORE, Sharing.MACHINE) {
    @Override
    public double of(Row row) {
      return row.figure(Column.MEM_AVAILABLE_BEFORE) - MEMORY_AVAILABLE.of(row);
    }
  },
  DISK_FREE(Column.DISK_FREE_AFTER, Sharing.MACHINE),
  DISK_TAKEN(Column.DISK_FREE_BEFORE, Sharing.MACHINE) {
    @Override
    public double of(Row row) {
      return row.figure(Column.DISK_FREE_BEFORE) - DISK_FREE.of(row);
    }
  },
  BEFORE_TEST(Column.BEFORE_TEST_S, Sharing.OWN),
  PEAK_RESIDENT(Column.SAMPLED_RSS_MAX_BYTES, Sharing.FORK),
  PEAK_HEAP(Column.SAMPLED_HEAP_MAX_BYTES, Sharing.FORK),
  LEAST_MEMORY(Column.SAMPLED_MEM_AVAILABLE_MIN_BYTES, Sharing.MACHINE),
  LEAST_DISK(Column.SAMPLED_DISK_FREE_MIN_BYTES, Sharing.MACHINE),
  CHILD_CPU(Column.CHILD_CPU_S, Sharing.FORK),
  CHILD_RESIDENT(Column.CHILD_RSS_MAX_BYTES, Sharing.FORK),
  /** How far the resident memory of the fork, or that of its children, rose during the test. */
  PEAK_RISE(Column.SAMPLED_RSS_MAX_BYTES, Sharing.FORK) {
    @Override
    public double of(Row row) {
      return sum(PEAK_RESIDENT.of(row) - row.figure(Column.RSS_BEFORE), CHILD_RESIDENT.of(row));
    }
  },
  TEARDOWN(Column.CLASS_TEARDOWN_S, Sharing.CLASS),
  KEPT_HEAP(Column.CLASS_KEPT_HEAP_BYTES, Sharing.CLASS),
  KEPT_METASPACE(Column.CLASS_KEPT_METASPACE_BYTES, Sharing.CLASS),
  KEPT_OFF_HEAP(Column.CLASS_KEPT_DIRECT_BYTES, Sharing.CLASS) {
    @Override
    public double of(Row row) {
      return sum(
          row.figure(Column.CLASS_KEPT_DIRECT_BYTES), row.figure(Column.CLASS_KEPT_NATIVE_BYTES));
    }
  },
  LEFT_ON_DISK(Column.CLASS_LEFT_DISK_BYTES, Sharing.CLASS) {
    @Override
    public double of(Row row) {
      return sum(
          row.figure(Column.CLASS_LEFT_DISK_BYTES), row.figure(Column.CLASS_LEFT_TEMP_BYTES));
    }
  };

  /** Who else adds to a figure. */
  private enum Sharing {
    OWN,
    /** The whole class, on whose last row it stands. */
    CLASS,
    FORK,
    MACHINE
  }

  private final Column column;
  private final Sharing sharing;

  RowValue(Column column, Sharing sharing) {
    this.column = column;
    this.sharing = sharing;
  }

  public Column.Type type() {
    return column.type();
  }

  /** Those that describe a test, in their order. */
  public static RowValue[] ofTests() {
    return Arrays.copyOf(values(), EnumSet.range(DURATION, PEAK_RISE).size());
  }

  /** Whether the row is the last of a class, or of classes that overlapped. */
  public static boolean endsClass(Row row) {
    return row.has(Column.ENDED_CLASS)
        || row.has(Column.CLASS_LEAKED_THREAD_COUNT)
        || row.has(Column.CLASS_KEPT_HEAP_BYTES);
  }

  /** NaN only if both are. */
  public static double sum(double one, double other) {
    return Double.isNaN(one) ? other : Double.isNaN(other) ? one : one + other;
  }

  /** The reading, whoever caused it. NaN where the row does not have it. */
  public double of(Row row) {
    return row.figure(column);
  }

  /**
   * The reading if the row's test may be blamed for it, and otherwise NaN. A figure of the fork
   * blames no test that shared the fork. One of the machine stands in only where the row has
   * nothing closer, as in pytest's.
   */
  public double chargedTo(Row row) {
    if (sharing == Sharing.CLASS) {
      return row.has(Column.ENDED_CLASS) ? of(row) : Double.NaN;
    }
    boolean shared =
        sharing == Sharing.MACHINE
            ? row.has(Column.FORK_ID)
            : sharing == Sharing.FORK && isOverlapped(row);
    return shared ? Double.NaN : of(row);
  }

  /** Whether another test ran in the same JVM meanwhile. */
  public static boolean isOverlapped(Row row) {
    return Boolean.TRUE.equals(row.flag(Column.OVERLAPPED));
  }
}
