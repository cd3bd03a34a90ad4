package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.RowValue;
import org.jspecify.annotations.Nullable;

/** Counts and sums over all of a session's test rows. A sum that no row adds to is NaN. */
public final class Totals {
  private long rows;
  private long reruns;
  private long failed;
  private long crashed;
  private long skipped;
  private double seconds = Double.NaN;
  private double allocated = Double.NaN;
  private @Nullable String module;
  private boolean severalModules;
  private @Nullable String commonPackage;

  Totals() {}

  public long rows() {
    return rows;
  }

  /** Rows of a second or later attempt. */
  public long reruns() {
    return reruns;
  }

  /** Attempts that ended in a failure or an error. */
  public long failed() {
    return failed;
  }

  public long crashed() {
    return crashed;
  }

  public long skipped() {
    return skipped;
  }

  public double seconds() {
    return seconds;
  }

  public double allocated() {
    return allocated;
  }

  /** Whether a test's id needs its Maven module beside it. */
  public boolean hasSeveralModules() {
    return severalModules;
  }

  /** The package that all the tests are in or under, with its last dot; empty if there is none. */
  public String commonPackage() {
    return commonPackage == null ? "" : commonPackage;
  }

  void add(TestRun test) {
    String common = commonPackage == null ? test.owner + '#' : commonPackage;
    while (!test.owner.startsWith(common)) {
      common = common.substring(0, common.lastIndexOf('.', common.length() - 2) + 1);
    }
    commonPackage = test.member.startsWith("::") ? "" : common;
    rows++;
    reruns += test.attempt > 1 ? 1 : 0;
    failed += test.failed() ? 1 : 0;
    crashed += test.crashed() ? 1 : 0;
    skipped += test.outcome.equals("skipped") ? 1 : 0;
    seconds = RowValue.sum(seconds, test.get(RowValue.DURATION));
    allocated = RowValue.sum(allocated, test.get(RowValue.ALLOCATED));
    if (!test.owner.startsWith(test.module)) {
      severalModules |= module != null && !module.equals(test.module);
      module = test.module;
    }
  }
}
