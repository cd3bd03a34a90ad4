package dev.resourcemon.internal.sampler;

/** What a sample holds. A negative value is absent. The order is part of the stored format. */
@SuppressWarnings("EnumOrdinal") // A stored file pins the order.
public enum SampleValue {
  /** The wall-clock times between which it was read. */
  FROM,
  TO,
  RESIDENT,
  HEAP,
  MEMORY_AVAILABLE,
  DISK_FREE,
  /** Less its file cache. */
  CONTAINER,
  THREADS,
  /** The CPU, in milliseconds, of children that began and ended since the sample before. */
  BRIEF_CHILD_CPU;

  static final int COUNT = values().length;

  public long of(long[] sample) {
    return sample[ordinal()];
  }

  void set(long[] sample, long value) {
    sample[ordinal()] = value;
  }
}
