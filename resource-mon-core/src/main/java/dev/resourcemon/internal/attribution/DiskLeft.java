package dev.resourcemon.internal.attribution;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;

/** Charges a class with the fall in free space, up to what it wrote: other programs write too. */
final class DiskLeft implements Attribution {
  /** Below this, the free space moves by logs, reports and the file system's own blocks. */
  private static final long RESOLUTION = 1_000_000;

  DiskLeft() {}

  DiskLeft(SpoolOutline outline) {}

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    long written = rise(CheckpointValue.WRITTEN, run.start, end);
    long stored = rise(CheckpointValue.STORED, run.start, end);
    if (run.isTornDown() && written >= 0) {
      long onDisk =
          left(
              CheckpointValue.DISK_FREE,
              run.start,
              end,
              stored < 0 ? written : Math.min(stored, written));
      row.setIfKnown(Column.CLASS_LEFT_DISK_BYTES, onDisk);
      row.setIfKnown(
          Column.CLASS_LEFT_TEMP_BYTES,
          left(CheckpointValue.TEMP_FREE, run.start, end, written - Math.max(0, onDisk)));
    }
  }

  private static long rise(CheckpointValue value, Checkpoint start, Checkpoint end) {
    return start.get(value) < 0 || end.get(value) < 0
        ? ABSENT
        : Math.max(0, end.get(value) - start.get(value));
  }

  private static long left(CheckpointValue free, Checkpoint start, Checkpoint end, long written) {
    if (start.get(free) < 0 || end.get(free) < 0) {
      return ABSENT;
    }
    long left = Math.min(start.get(free) - end.get(free), written);
    return left < RESOLUTION ? 0 : left;
  }
}
