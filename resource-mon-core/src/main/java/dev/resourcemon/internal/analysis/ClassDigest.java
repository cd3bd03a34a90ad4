package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** What is kept of one class: its figures and leaks, summed over all of its runs. */
public final class ClassDigest {
  /** Empty for classes that overlapped. */
  public final String name;

  /** The one that stands for the class. */
  public final TestRun test;

  final Map<LeakKind, LeakTally> leaks = new HashMap<>();
  private final Map<Column, Double> sums = new HashMap<>();
  long tests;

  ClassDigest(String name, TestRun test) {
    this.name = name;
    this.test = test;
  }

  /** NaN if no row had it, or if the catalogue does not sum it. */
  public double get(Column column) {
    return sums.getOrDefault(column, Double.NaN);
  }

  public double get(Finding kind) {
    double sum = Double.NaN;
    for (Column column : kind.definition().columns()) {
      sum = RowValue.sum(sum, get(column));
    }
    return sum;
  }

  /** Its amount or what it left, in words; empty if there is nothing to say. */
  public String describe(Finding kind) {
    LeakTally tally = leaks.get(kind.definition().leak());
    if (tally != null) {
      return tally.amount() + (tally.names.patterns().isEmpty() ? "" : ": " + tally.names.inFull());
    }
    return get(kind) > 0 ? kind.amount(get(kind)) : "";
  }

  /** Memory that a class kept in one fork is gone in the next, so the most counts, not the sum. */
  void addHighest(Row row, List<Column> columns) {
    add(row, columns, Math::max);
  }

  void add(Row row, List<Column> columns) {
    add(row, columns, Double::sum);
  }

  private void add(Row row, List<Column> columns, BinaryOperator<Double> merge) {
    for (int i = 0; i < columns.size(); i++) {
      if (row.has(columns.get(i))) {
        sums.merge(columns.get(i), row.figure(columns.get(i)), merge);
      }
    }
  }

  /** Spring's contexts have a finding of their own, so their time is taken off where it fell. */
  void leaveOutContexts(Row row) {
    double seconds = row.figure(Column.SPRING_BUILD_S);
    Column phase =
        row.figure(Column.CLASS_SETUP_S) >= seconds ? Column.CLASS_SETUP_S : Column.BEFORE_TEST_S;
    if (row.figure(phase) >= seconds) {
      sums.merge(phase, -seconds, Double::sum);
    }
  }

  boolean isNotable() {
    return nearnessToAFinding() >= 0.1;
  }

  /** The highest of its figures, each as a multiple of the floor of its finding. */
  double nearnessToAFinding() {
    double nearest = 0;
    for (Finding kind : Finding.values()) {
      double multiple = get(kind) / kind.floor();
      nearest = multiple > nearest ? multiple : nearest;
    }
    for (LeakTally tally : leaks.values()) {
      // A leak goes before any ranking.
      nearest = Math.max(nearest, 1000.0 * tally.count);
    }
    return nearest;
  }
}
