package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;

/** Names the execution under which a row is judged. */
final class Executions {
  static final String USUAL = "surefire:default-test";

  private Executions() {}

  /**
   * Maven calls a goal that is typed by hand default-cli. It runs the same tests as the execution
   * that has no id of its own, so it shares that one's history.
   */
  static String of(Row row) {
    String execution = row.text(Column.EXECUTION);
    if (execution == null || execution.equals("surefire:default-cli")) {
      return USUAL;
    }
    return execution.equals("failsafe:default-cli") ? "failsafe:default" : execution;
  }
}
