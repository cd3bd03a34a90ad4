package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.List;

/** A number that describes a test: a column of its row, or something derived from several. */
public enum RowValue {
  DURATION(Column.DURATION_S, Sharing.OWN),
  THREAD_CPU(Column.THREAD_CPU_S, Sharing.OWN),
  PROCESS_CPU(Column.PROCESS_CPU_S, Sharing.FORK) {
    @Override
    public double chargedTo(Row row) {
      return lessRunaways(super.chargedTo(row), row, Column.RUNAWAY_CPU_S);
    }
  },
  GC_TIME(Column.GC_TIME_S, Sharing.FORK),
  SETUP(Column.CLASS_SETUP_S, Sharing.OWN),
  SETUP_ALLOCATED(Column.CLASS_SETUP_ALLOC_BYTES, Sharing.OWN),
  THREAD_ALLOCATED(Column.ALLOC_BYTES, Sharing.OWN),
  PROCESS_ALLOCATED(Column.PROCESS_ALLOC_BYTES, Sharing.FORK) {
    @Override
    public double of(Row row) {
      return hasFalseProcessAllocation(row) ? Double.NaN : super.of(row);
    }

    @Override
    public double chargedTo(Row row) {
      return lessRunaways(super.chargedTo(row), row, Column.RUNAWAY_ALLOC_BYTES);
    }
  },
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
  };

  /** Who else adds to a figure. */
  private enum Sharing {
    OWN,
    FORK,
    MACHINE
  }

  final Column column;
  private final Sharing sharing;

  RowValue(Column column, Sharing sharing) {
    this.column = column;
    this.sharing = sharing;
  }

  public Column.Type type() {
    return column.type();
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

  /** NaN only if the row has none of them. */
  public static double sum(Row row, List<Column> columns) {
    double sum = Double.NaN;
    for (int i = 0; i < columns.size(); i++) {
      sum = sum(sum, row.figure(columns.get(i)));
    }
    return sum;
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
    boolean shared =
        sharing == Sharing.MACHINE
            ? row.has(Column.FORK_ID)
            : sharing == Sharing.FORK && isOverlapped(row);
    return shared ? Double.NaN : of(row);
  }

  /**
   * What an earlier class's threads used is not this test's. Where that is unknown, so is the rest.
   */
  static double lessRunaways(double all, Row row, Column theirs) {
    return row.has(theirs) || row.has(Column.RUNAWAY_CLASS) ? all - row.figure(theirs) : all;
  }

  /**
   * Java 8 answers with one thread's bytes times the number of threads, which older releases
   * stored.
   */
  public static boolean hasFalseProcessAllocation(Row row) {
    String version = row.text(Column.JAVA_VERSION);
    return version != null && version.startsWith("1.8");
  }

  /** Whether another test ran in the same JVM meanwhile. */
  public static boolean isOverlapped(Row row) {
    return Boolean.TRUE.equals(row.flag(Column.OVERLAPPED));
  }
}
