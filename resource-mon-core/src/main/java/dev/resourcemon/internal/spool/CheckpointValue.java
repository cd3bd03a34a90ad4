package dev.resourcemon.internal.spool;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.jvm.Collector;
import java.util.Arrays;

/**
 * What the fork reads at the edges of a class, after a collection and at its end. Times are in
 * nanoseconds. The order is part of the spool format: add new levels at the end.
 */
@SuppressWarnings("EnumOrdinal") // A stored spool pins the order.
public enum CheckpointValue {
  /** Since the JVM started. */
  UPTIME,
  /** The time so far in which a test was running. */
  TIME_IN_TESTS,
  /** The time so far that has been given to start-up, a class or a test. */
  TIME_ASSIGNED,
  TEARDOWN,
  /** All that has been allocated. Where the JVM cannot tell, never less than that. */
  ALLOCATED,
  HEAP_USED,
  HEAP_LIMIT,
  COLLECTIONS,
  /** The heap in use after the latest collection. */
  COLLECTED_HEAP,
  /** {@link #ALLOCATED} at that collection. */
  COLLECTED_AT,
  /** A {@link Collector}. */
  COLLECTED_BY,
  /** The garbage that even a full collection may have left in place. */
  COLLECTED_SLACK,
  METASPACE,
  METASPACE_LIMIT,
  CLASSES_LOADED,
  CLASSES_UNLOADED,
  DIRECT_BUFFERS,
  RESIDENT,
  /** Resident memory that is none of the above. Read only when the resident memory has moved. */
  NATIVE,
  DISK_FREE,
  /** Absent if the temp folder is on the measured volume. */
  TEMP_FREE,
  /** Bytes written, less those that were deleted before they reached the disk. */
  WRITTEN,
  /**
   * The part of that which went to files on a disk, and not to pipes, sockets or a volume in
   * memory.
   */
  STORED,
  DESCRIPTORS,
  DESCRIPTOR_LIMIT,
  /** Less its file cache. */
  CONTAINER_MEMORY,
  /** At a class's end: how many it left. The spool's leak records name those that it can. */
  LEAKED_THREADS,
  LEAKED_DESCRIPTORS,
  /** The most threads that there have been at once. */
  THREADS_HIGH,
  /** Read only once direct buffers matter. */
  DIRECT_LIMIT,
  /** The time so far in collections of our own. */
  TIME_COLLECTING;

  private static final int COUNT = values().length;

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
