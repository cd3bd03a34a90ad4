package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.RowValue;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** What is kept of one class: its figures and leaks, summed over all of its runs. */
public final class ClassDigest {
  /** Empty for classes that overlapped. */
  public final String name;

  /** The one that stands for the class. */
  public final TestRun test;

  final Map<LeakKind, LeakTally> leaks = new EnumMap<>(LeakKind.class);
  private final double[] sums = new double[RowValue.values().length];
  double leftInTemp;
  long tests;

  ClassDigest(String name, TestRun test) {
    this.name = name;
    this.test = test;
    Arrays.fill(sums, Double.NaN);
  }

  /** NaN if no row had it. */
  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  public double get(RowValue figure) {
    return sums[figure.ordinal()];
  }

  /** What it left, in words; empty if nothing. */
  public String describe(LeakKind kind) {
    LeakTally tally = leaks.get(kind);
    return tally == null
        ? ""
        : tally.amount() + (tally.names.patterns().isEmpty() ? "" : ": " + tally.names);
  }

  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  void add(RowValue figure, double value) {
    sums[figure.ordinal()] = RowValue.sum(sums[figure.ordinal()], value);
  }

  boolean isNotable() {
    return nearnessToAFinding() >= 0.1;
  }

  /** The highest of its figures, each as a multiple of the floor of its finding. */
  double nearnessToAFinding() {
    double nearest = 0;
    for (Finding.Kind kind : Finding.Kind.values()) {
      double multiple = kind.figure == null ? 0 : get(kind.figure) / kind.floor();
      nearest = multiple > nearest ? multiple : nearest;
    }
    for (LeakTally tally : leaks.values()) {
      // A leak goes before any ranking.
      nearest = Math.max(nearest, 1000.0 * tally.count);
    }
    return nearest;
  }
}
