package dev.resourcemon.internal.session;

import dev.resourcemon.internal.attribution.Attributions;
import dev.resourcemon.internal.attribution.SpringHistory;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.death.Death;
import dev.resourcemon.internal.death.HeldNote;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.sampler.StoredSamples;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.Note;
import dev.resourcemon.internal.spool.OutOfMemory;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolReader;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes the rows of one fork's spool. */
final class SpoolRows {
  private static final TestValue[] METRICS = TestValue.values();
  private static final Column[] COLUMNS = new Column[METRICS.length];

  static {
    for (int i = 0; i < METRICS.length; i++) {
      COLUMNS[i] = Column.valueOf(METRICS[i].name());
    }
  }

  private final Path folder;
  private final ForkId fork;
  private final Row common;
  private final String eventPrefix;
  private final TestIds ids;
  private final SpringHistory spring;
  private final SpoolWarnings warnings;
  private @Nullable Death death;

  /** Each row starts as a copy of the common one. */
  SpoolRows(
      Path folder,
      ForkId fork,
      Row common,
      String eventPrefix,
      TestIds ids,
      SpringHistory spring,
      SpoolWarnings warnings) {
    this.folder = folder;
    this.fork = fork;
    this.common = common;
    this.eventPrefix = eventPrefix;
    this.ids = ids;
    this.spring = spring;
    this.warnings = warnings;
  }

  /** Returns the last row, or null if there is none. */
  @Nullable Row read(SpoolOutline outline, SpoolReader reader, Consumer<Row> rows)
      throws IOException {
    try (StoredSamples sampled = new StoredSamples(folder.toFile(), fork)) {
      return read(outline, reader, sampled, rows);
    }
  }

  private @Nullable Row read(
      SpoolOutline outline, SpoolReader reader, StoredSamples sampled, Consumer<Row> rows)
      throws IOException {
    Attributions attributions =
        new Attributions(outline, sampled, spring, HeldNote.load(folder, fork));
    DeathMessage message = new DeathMessage(outline, sampled);
    Row row = null;
    // One test ahead, since a class's figures go on its last row, and the fork's on the very last.
    SpooledTest next = reader.next();
    common.setText(Column.JAVA_VERSION, reader.javaVersion());
    while (next != null) {
      SpooledTest test = next;
      next = reader.next();
      row = common.copy().setText(Column.EVENT_ID, eventPrefix + test.sequence());
      fill(row, test);
      Death fatal = test.outcome() == Outcome.CRASHED ? death(reader, sampled) : null;
      if (fatal != null) {
        OutOfMemory memory = fatal.memory();
        addCause(row, fatal, sampled);
        row.setText(Column.OUT_OF_MEMORY, memory == null ? null : memory.word());
      }
      attributions.addTo(row, test, next);
      if (fatal != null) {
        warnings.died(message.inTest(row, test.isSetUp(), fatal));
      } else if (next == null && diedOutsideTests(reader)) {
        Death cause = death(reader, sampled);
        addCause(row, cause, sampled);
        warnings.died(message.outsideTests(row, cause));
      }
      rows.accept(row);
    }
    if (row == null && diedOutsideTests(reader)) {
      warnings.died(message.outsideTests(null, death(reader, sampled)));
    }
    return row;
  }

  /** A spool of a release that had no sampler gives the rows that it gave then. */
  private static void addCause(Row row, Death death, StoredSamples sampled) {
    if (sampled.wasWatched() || death.cause() != Death.Cause.UNKNOWN) {
      death.addTo(row);
    }
  }

  /** A damaged record may have been the one that said goodbye. */
  private boolean diedOutsideTests(SpoolReader reader) {
    return reader.died() && death == null && reader.damaged() == 0;
  }

  private Death death(SpoolReader reader, StoredSamples sampled) {
    if (death == null) {
      String kind = reader.note(Note.OUT_OF_MEMORY);
      OutOfMemory thrown = kind == null ? null : OutOfMemory.OTHER;
      for (OutOfMemory each : OutOfMemory.values()) {
        thrown = each.name().equals(kind) ? each : thrown;
      }
      death = new Death(folder, fork, thrown, sampled.outlivedMaven(), sampled.limitReached());
    }
    return death;
  }

  private void fill(Row row, SpooledTest test) {
    TestName name = test.name();
    TestIds.Id id = ids.assign(name, test.isRetry());
    Outcome outcome = test.outcome();
    OutOfMemory memory = test.outOfMemory();
    row.setText(Column.TEST_NODEID, id.nodeId)
        .setLong(Column.TIMESTAMP, test.millis())
        .setText(
            Column.TEST_CLASS,
            name.testClass().isEmpty() ? null : TestIds.shorten(name.testClass()))
        .setText(
            Column.DISPLAY_NAME, name.display().isEmpty() ? null : TestIds.shorten(name.display()))
        .setText(Column.OUTCOME, outcome == null ? null : outcome.word())
        .setText(Column.OUT_OF_MEMORY, memory == null ? null : memory.word())
        .setLong(Column.ATTEMPT, id.attempt)
        .setFlag(Column.OVERLAPPED, test.overlapped())
        .setTexts(Column.LEAKED_THREADS, test.leakedThreads());
    // A spool may be of a release with fewer metrics, or with more.
    long[] values = test.values();
    boolean falseCounter = RowValue.hasFalseProcessAllocation(row);
    for (int i = Math.min(values.length, COLUMNS.length) - 1; i >= 0; i--) {
      if (values[i] >= 0 && !(falseCounter && COLUMNS[i] == Column.PROCESS_ALLOC_BYTES)) {
        set(row, COLUMNS[i], values[i]);
      }
    }
  }

  private static void set(Row row, Column column, long value) {
    if (column.type() == Column.Type.SECONDS) {
      row.setNanos(column, value);
    } else if (column.type() == Column.Type.PERCENT) {
      row.setDouble(column, value / 10.0);
    } else {
      row.setLong(column, value);
    }
  }
}
