package dev.resourcemon.internal.session;

import dev.resourcemon.internal.attribution.SpringHistory;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Streams one execution's spools as rows, and says what they show to have gone wrong. */
final class ExecutionRows {

  private final SessionRows session;
  private final Execution execution;
  private final ExitStatus exitStatus;
  private final Log log;
  private final TestIds ids = new TestIds();
  private final SpringHistory spring = new SpringHistory();
  private final Set<Long> failing = new HashSet<>();
  private boolean lacksRows;

  ExecutionRows(SessionRows session, Execution execution, ExitStatus exitStatus, Log log) {
    this.session = session;
    this.execution = execution;
    this.exitStatus = exitStatus;
    this.log = log;
  }

  /** Returns false if a spool could not be read. The other spools' rows are still given. */
  boolean read(Consumer<Row> rows) {
    boolean whole = true;
    for (Path spool : execution.spools()) {
      try (InputStream first = Files.newInputStream(spool);
          InputStream in = Files.newInputStream(spool)) {
        read(spool, SpoolOutline.read(first), new SpoolReader(in), rows);
      } catch (IOException e) {
        whole = false;
        log.warn(
            "cannot read "
                + spool
                + ": "
                + e.getMessage()
                + ". Its rows are not delivered. The file is kept, and the next build tries again.");
      }
    }
    if (!failing.isEmpty()) {
      exitStatus.testsRan(true);
    }
    return whole;
  }

  /** After reading: whether a spool was damaged, or its fork could not record every test. */
  boolean lacksRows() {
    return lacksRows;
  }

  private void read(Path spool, SpoolOutline outline, SpoolReader reader, Consumer<Row> rows)
      throws IOException {
    String file = spool.getFileName().toString();
    String forkId = file.substring(0, file.length() - Execution.SPOOL_SUFFIX.length());
    String eventPrefix = session.id() + "-" + execution.number() + "-" + forkId + "-";
    Row common =
        session
            .blankTest()
            .setText(Column.MODULE, execution.module())
            .setText(Column.EXECUTION, execution.name())
            .setText(Column.FORK_ID, forkId);
    SpoolWarnings warnings = new SpoolWarnings(execution, forkId, log);
    Row last =
        new SpoolRows(
                execution.folder(), ForkId.of(file), common, eventPrefix, ids, spring, warnings)
            .read(
                outline,
                reader,
                row -> {
                  noteOutcome(row);
                  rows.accept(row);
                });
    boolean unrecorded = reader.stoppedEarly() || reader.unrecorded() > 0;
    lacksRows |= unrecorded || reader.damaged() > 0;
    if (last != null || unrecorded) {
      exitStatus.testsRan(reader.hasUnrecordedFailure());
    }
    if (warnings.finish(reader)) {
      exitStatus.forkDied();
    }
  }

  /** A test that passes when it is run again has not failed the build. */
  private void noteOutcome(Row row) {
    String outcome = String.valueOf(row.text(Column.OUTCOME));
    if (outcome.equals(Outcome.FAILED.word()) || outcome.equals(Outcome.ERROR.word())) {
      failing.add(LongHashSet.hash(String.valueOf(row.text(Column.TEST_NODEID))));
    } else if (row.figure(Column.ATTEMPT) > 1 && outcome.equals(Outcome.PASSED.word())) {
      failing.remove(LongHashSet.hash(String.valueOf(row.text(Column.TEST_NODEID))));
    }
  }
}
