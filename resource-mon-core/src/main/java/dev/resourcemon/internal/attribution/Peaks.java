package dev.resourcemon.internal.attribution;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.sampler.SampleValue;
import dev.resourcemon.internal.sampler.StoredSamples;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestValue;

/** Gives each test the extremes of the samples that were taken while it ran. */
final class Peaks implements Attribution {
  private final StoredSamples samples;

  Peaks(StoredSamples samples) {
    this.samples = samples;
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    long resident = ABSENT;
    long heap = ABSENT;
    long memory = ABSENT;
    long disk = ABSENT;
    for (long[] sample : samples.during(test)) {
      resident = Math.max(resident, SampleValue.RESIDENT.of(sample));
      heap = Math.max(heap, SampleValue.HEAP.of(sample));
      memory = least(memory, SampleValue.MEMORY_AVAILABLE.of(sample));
      disk = least(disk, SampleValue.DISK_FREE.of(sample));
    }
    if (heap >= 0) {
      // The JVM's published figure lags, and the test's own two readings do not.
      heap = Math.max(heap, TestValue.HEAP_USED_BEFORE.get(test.values()));
      heap = Math.max(heap, TestValue.HEAP_USED_AFTER.get(test.values()));
    }
    row.setIfKnown(Column.SAMPLED_RSS_MAX_BYTES, resident);
    row.setIfKnown(Column.SAMPLED_HEAP_MAX_BYTES, heap);
    row.setIfKnown(Column.SAMPLED_MEM_AVAILABLE_MIN_BYTES, memory);
    row.setIfKnown(Column.SAMPLED_DISK_FREE_MIN_BYTES, disk);
  }

  private static long least(long one, long other) {
    return one < 0 || other < 0 ? Math.max(one, other) : Math.min(one, other);
  }
}
