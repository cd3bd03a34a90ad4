package dev.resourcemon.internal.attribution;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.sampler.StoredSamples;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestValue;

/** Puts on a fork's last row its limits, and the most that it used of each. */
final class LimitUse implements Attribution {
  private final SpoolOutline outline;
  private final StoredSamples samples;
  private long mostDescriptors = ABSENT;

  LimitUse(SpoolOutline outline, StoredSamples samples) {
    this.outline = outline;
    this.samples = samples;
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    mostDescriptors = Math.max(mostDescriptors, TestValue.FDS_AFTER.get(test.values()));
  }

  @Override
  public void addToFork(Row row) {
    row.setIfKnown(Column.FORK_HEAP_LIMIT_BYTES, outline.highest(CheckpointValue.HEAP_LIMIT));
    row.setIfKnown(Column.FORK_METASPACE_HIGH_BYTES, outline.highest(CheckpointValue.METASPACE));
    row.setIfKnown(
        Column.FORK_METASPACE_LIMIT_BYTES, outline.highest(CheckpointValue.METASPACE_LIMIT));
    row.setIfKnown(
        Column.FORK_FDS_HIGH,
        Math.max(mostDescriptors, outline.highest(CheckpointValue.DESCRIPTORS)));
    row.setIfKnown(Column.FORK_FDS_LIMIT, outline.highest(CheckpointValue.DESCRIPTOR_LIMIT));
    row.setIfKnown(Column.FORK_DIRECT_LIMIT_BYTES, outline.highest(CheckpointValue.DIRECT_LIMIT));
    row.setIfKnown(
        Column.FORK_CONTAINER_HIGH_BYTES,
        Math.max(samples.containerHigh(), outline.highest(CheckpointValue.CONTAINER_MEMORY)));
    Checkpoint last = outline.checkpoints.get(outline.checkpoints.size() - 1);
    if (last.moment == Moment.FORK_END || last.moment == Moment.CLASS_CUT_SHORT) {
      row.setIfKnown(Column.FORK_THREADS_HIGH, last.get(CheckpointValue.THREADS_HIGH));
    }
  }
}
