package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import org.jspecify.annotations.Nullable;

/** A number that is kept for each test: a column, or the difference of two. */
public enum Measure {
  DURATION(Column.DURATION_S),
  THREAD_CPU(Column.THREAD_CPU_S),
  PROCESS_CPU(Column.PROCESS_CPU_S),
  GC_TIME(Column.GC_TIME_S),
  SETUP(Column.CLASS_SETUP_S),
  SETUP_ALLOCATED(Column.CLASS_SETUP_ALLOC_BYTES),
  /** By all threads where the test had the JVM to itself, since it may hand work to a pool. */
  ALLOCATED(Column.ALLOC_BYTES),
  READ(Column.IO_READ_BYTES),
  WRITTEN(Column.IO_WRITE_BYTES),
  DESCRIPTORS(Column.FDS_AFTER, Column.FDS_BEFORE),
  LIVE_HEAP(Column.HEAP_LIVE_BYTES),
  RESIDENT(Column.RSS_AFTER),
  MACHINE_CPU(Column.CPU_AFTER),
  MEMORY_AVAILABLE(Column.MEM_AVAILABLE_AFTER),
  MEMORY_TAKEN(Column.MEM_AVAILABLE_BEFORE, Column.MEM_AVAILABLE_AFTER),
  DISK_FREE(Column.DISK_FREE_AFTER),
  DISK_TAKEN(Column.DISK_FREE_BEFORE, Column.DISK_FREE_AFTER);

  private final Column column;
  private final @Nullable Column less;

  Measure(Column column) {
    this(column, null);
  }

  Measure(Column column, @Nullable Column less) {
    this.column = column;
    this.less = less;
  }

  public Column.Type type() {
    return column.type();
  }

  /** NaN where the row does not have it. */
  double of(Row row) {
    double value = row.figure(column);
    if (less != null) {
      return value - row.figure(less);
    }
    if (this == ALLOCATED && !Boolean.TRUE.equals(row.flag(Column.OVERLAPPED))) {
      double all = row.figure(Column.PROCESS_ALLOC_BYTES);
      return all > value || Double.isNaN(value) ? all : value;
    }
    return value;
  }
}
