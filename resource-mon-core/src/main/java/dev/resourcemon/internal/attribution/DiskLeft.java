package dev.resourcemon.internal.attribution;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static dev.resourcemon.internal.recorder.OtherFilesWatcher.BYTES;
import static dev.resourcemon.internal.recorder.OtherFilesWatcher.BY_FORK;
import static dev.resourcemon.internal.recorder.OtherFilesWatcher.MODIFIED_MILLIS;
import static dev.resourcemon.internal.recorder.OtherFilesWatcher.ON_DISK;
import static dev.resourcemon.internal.recorder.OtherFilesWatcher.ON_TEMP;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.recorder.OtherFilesWatcher;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Observation;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Charges a class with the fall in free space, up to what it wrote: other programs write too. The
 * files that are known to be no test's are taken off both.
 */
final class DiskLeft implements Attribution {
  /** Below this, the free space moves by logs, reports and the file system's own blocks. */
  private static final long RESOLUTION = OtherFilesWatcher.RESOLUTION;

  /** By the index of the class during which they changed. */
  private final Map<Integer, List<Observation>> otherFiles;

  DiskLeft(SpoolOutline outline) {
    otherFiles =
        outline.observations(OtherFilesWatcher.TOPIC).stream()
            .collect(Collectors.groupingBy(file -> file.classIndex));
  }

  /** Not the rest, since a JVM may write a heap dump in parts and then copy them into one file. */
  @Override
  public void addToTest(Row row, SpooledTest test) {
    for (Observation file : filesOf(test)) {
      long modified = file.number(MODIFIED_MILLIS);
      if (file.number(BY_FORK) > 0
          && file.number(BYTES) >= RESOLUTION
          && modified >= test.startMillis()
          && modified <= test.endMillis()
          && row.figure(Column.IO_WRITE_BYTES) >= file.number(BYTES)) {
        row.remove(Column.IO_WRITE_BYTES).remove(Column.IO_READ_BYTES);
      }
    }
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    long written = rise(CheckpointValue.WRITTEN, run.start, end);
    long stored = rise(CheckpointValue.STORED, run.start, end);
    if (!run.isTornDown() || written < 0) {
      return;
    }
    long diskFall = fall(CheckpointValue.DISK_FREE, run.start, end);
    long tempFall = fall(CheckpointValue.TEMP_FREE, run.start, end);
    for (Observation file : filesOf(test)) {
      long bytes = file.millis <= end.millis ? file.number(BYTES) : 0;
      diskFall = less(diskFall, bytes * file.number(ON_DISK));
      tempFall = less(tempFall, bytes * file.number(ON_TEMP));
      written = less(written, bytes * file.number(BY_FORK));
      stored = less(stored, bytes * file.number(BY_FORK) * file.number(ON_DISK));
    }
    long onDisk = left(diskFall, stored < 0 ? written : Math.min(stored, written));
    row.setIfKnown(Column.CLASS_LEFT_DISK_BYTES, onDisk);
    row.setIfKnown(Column.CLASS_LEFT_TEMP_BYTES, left(tempFall, written - Math.max(0, onDisk)));
  }

  private List<Observation> filesOf(SpooledTest test) {
    return otherFiles.getOrDefault(test.classIndex(), Collections.emptyList());
  }

  private static long rise(CheckpointValue value, Checkpoint from, Checkpoint to) {
    return from.get(value) < 0 || to.get(value) < 0
        ? ABSENT
        : Math.max(0, to.get(value) - from.get(value));
  }

  private static long fall(CheckpointValue value, Checkpoint start, Checkpoint end) {
    return rise(value, end, start);
  }

  private static long less(long bytes, long others) {
    return bytes < 0 ? ABSENT : Math.max(0, bytes - others);
  }

  private static long left(long fall, long written) {
    long left = Math.min(fall, written);
    return fall < 0 ? ABSENT : left < RESOLUTION ? 0 : left;
  }
}
