package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Log;
import java.util.ArrayList;
import java.util.List;

/** Rows for the gate's tests, and a log that keeps what it is told. */
final class Builds implements Log {
  static final String MODULE = "shop:cart";

  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  @Override
  public void info(String message) {
    notes.add(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  /** A test that passed, alone in its JVM, and read and leaked nothing. */
  static Row test(String id, double megabytes) {
    long bytes = Math.round(megabytes * 1e6);
    return new Row()
        .setText(Column.EVENT_TYPE, Row.TEST)
        .setText(Column.TEST_NODEID, id)
        .setText(Column.TEST_CLASS, id.replaceFirst("#.*", ""))
        .setText(Column.MODULE, MODULE)
        .setText(Column.EXECUTION, "surefire:default-test")
        .setText(Column.FORK_ID, "1")
        .setText(Column.JAVA_VERSION, "17.0.15")
        .setText(Column.OUTCOME, "passed")
        .setLong(Column.ATTEMPT, 1)
        .setFlag(Column.OVERLAPPED, false)
        .setDouble(Column.DURATION_S, 0.5)
        .setDouble(Column.THREAD_CPU_S, 0.25)
        .setLong(Column.ALLOC_BYTES, bytes)
        .setLong(Column.PROCESS_ALLOC_BYTES, bytes)
        .setLong(Column.IO_READ_BYTES, 0)
        .setLong(Column.FDS_BEFORE, 20)
        .setLong(Column.FDS_AFTER, 20)
        .setTexts(Column.LEAKED_THREADS, List.of());
  }

  static List<String> judge(Gate gate, Row... rows) {
    List.of(rows).forEach(gate::accept);
    return gate.finish().stream().map(String::strip).toList();
  }
}
