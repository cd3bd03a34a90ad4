package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
import dev.resourcemon.internal.spool.Observation;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;

/** Splits a fork's life into its start-up, its tests, their tear-downs and its exit. */
final class ForkTimes implements Attribution {
  private final SpoolOutline outline;
  private final long endMillis;

  /** The time of the tests of a class that the fork did not live to end. */
  private double unendedSeconds;

  /** Takes the time at which the fork's process ended, or a negative one if that is not known. */
  ForkTimes(SpoolOutline outline, long endMillis) {
    this.outline = outline;
    this.endMillis = endMillis;
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    SpooledClass run = outline.classOf(test);
    if ((run == null || run.end() == null) && row.has(Column.DURATION_S) && !test.overlapped()) {
      unendedSeconds += row.figure(Column.DURATION_S);
    }
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    row.setNanos(Column.CLASS_TEARDOWN_S, end.get(CheckpointValue.TEARDOWN));
  }

  @Override
  public void addToFork(Row row) {
    Checkpoint last = outline.checkpoints.get(outline.checkpoints.size() - 1);
    boolean finished = last.moment == Moment.FORK_END;
    row.setNanos(
        Column.FORK_STARTUP_S, outline.classes.get(0).start.get(CheckpointValue.TIME_ASSIGNED));
    for (Observation forking : outline.observations(Observation.FORKING)) {
      row.setText(Column.FORK_SETTING, String.join("", forking.texts));
    }
    if (endMillis < 0 && !finished) {
      return;
    }
    long end = Math.max(endMillis, last.millis);
    long life = last.get(CheckpointValue.UPTIME) + (end - last.millis) * 1_000_000;
    long tests = last.get(CheckpointValue.TIME_IN_TESTS);
    SpooledClass lastClass = outline.classes.get(outline.classes.size() - 1);
    if (!finished && lastClass.end() == null) {
      tests = lastClass.start.get(CheckpointValue.TIME_IN_TESTS) + (long) (unendedSeconds * 1e9);
    }
    if ("crashed".equals(row.text(Column.OUTCOME))) {
      tests += Math.max(0, end - (long) row.figure(Column.TIMESTAMP)) * 1_000_000;
    } else if (finished) {
      row.setNanos(Column.FORK_EXIT_S, Math.max(0, life - last.get(CheckpointValue.TIME_ASSIGNED)));
    }
    row.setNanos(Column.FORK_LIFE_S, life);
    row.setNanos(Column.FORK_TESTS_S, tests);
  }
}
