package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.BudgetKey;
import dev.resourcemon.internal.catalog.Scope;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import org.jspecify.annotations.Nullable;

/** One test, class, fork or module over one limit. */
public final class Violation {
  final String test;
  public final Measure measure;
  public final double value;
  public final double limit;

  /** Where the limit comes from, and what is known of the cause. */
  public final String origin;

  Violation(String test, BudgetKey key, double value, double limit, String origin) {
    this(test, Measure.of(key), value, limit, origin);
  }

  Violation(String test, Measure measure, double value, double limit, String origin) {
    this.test = test;
    this.measure = measure;
    this.value = value;
    this.limit = limit;
    this.origin = origin;
  }

  /** The test's id, and its execution unless that is the usual one. */
  static String nameOf(Row row) {
    return nameOf(String.valueOf(row.text(Column.TEST_NODEID)), row);
  }

  static String nameOf(String subject, Row row) {
    return nameOf(subject, Executions.of(row));
  }

  static String nameOf(String subject, String execution) {
    return subject + (execution.equals(Executions.USUAL) ? "" : " in " + execution);
  }

  /** Without the execution that {@link #nameOf} adds. */
  public String bareName() {
    return executionAt() < 0 ? test : test.substring(0, executionAt());
  }

  @Nullable String execution() {
    return executionAt() < 0 ? null : test.substring(executionAt() + " in ".length());
  }

  /** Empty for a module's sum over all its executions. */
  public String executionName() {
    String named = execution();
    return named != null ? named : measure.scope == Scope.MODULE ? "" : Executions.USUAL;
  }

  private int executionAt() {
    return Math.max(test.lastIndexOf(" in surefire:"), test.lastIndexOf(" in failsafe:"));
  }

  /** A test is listed once for each measure. */
  String subject() {
    return measure.key + " " + test;
  }

  Violation withLimitRaisedBy(double allowance) {
    return new Violation(test, measure, value, limit + allowance, origin);
  }

  double severity() {
    return value / limit;
  }

  @Override
  public String toString() {
    Unit unit = measure.unit;
    boolean lookAlike = unit.rounded(value).equals(unit.rounded(limit));
    return String.format(
        "%s: %s %s, limit %s (%s)",
        test,
        measure.key,
        lookAlike ? unit.exact(value) : unit.rounded(value),
        lookAlike ? unit.exact(limit) : unit.rounded(limit),
        origin);
  }
}
