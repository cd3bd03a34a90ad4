package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.LeakList;
import dev.resourcemon.internal.catalog.NameGroups;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.log.Formats;

/** Sums the leaks of one kind that a class, or its tests, have left. */
final class LeakTally {
  final Finding finding;
  final LeakKind kind;
  final NameGroups names = new NameGroups();
  long count;

  /** The resident memory of programs. */
  double bytes = Double.NaN;

  /** How many rows added to it, and the first of them. */
  int rows;

  final TestRun first;

  /** Whether the rows are of a release that would have shown the class's end. */
  boolean couldEnd;

  LeakTally(Finding finding, TestRun first) {
    this.finding = finding;
    kind = LeakKind.of(finding);
    this.first = first;
  }

  void add(LeakList leaked) {
    count += leaked.count;
    names.addAll(leaked.names);
    bytes = RowValue.sum(bytes, leaked.bytes);
    rows++;
  }

  String amount() {
    return Double.isNaN(bytes) ? Formats.count(count, kind.noun) : Formats.bytes((long) bytes);
  }
}
