package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.BudgetKey;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compares one module's passed tests with their histories. */
final class BaselineCheck {
  /** A test over its limit, until it is known how much warm-up may have moved to it. */
  private static final class Suspect {
    final Violation violation;
    final ClassLoadingAllowance warmUp;
    final TestCost now;
    final TestHistory past;

    Suspect(Violation violation, ClassLoadingAllowance warmUp, TestCost now, TestHistory past) {
      this.violation = violation;
      this.warmUp = warmUp;
      this.now = now;
      this.past = past;
    }
  }

  private final Baseline baseline;
  private final Comparison comparison;
  private final String module;
  private final Map<Series, ClassLoadingAllowance> warmUps = new EnumMap<>(Series.class);
  private final List<Suspect> suspects = new ArrayList<>();
  private final Set<TestHistory> ran = new HashSet<>();
  private final Set<String> forks = new HashSet<>();
  private final Set<String> javaReleases = new TreeSet<>();
  private final ClassPlaces unknownClasses = new ClassPlaces();
  private long compared;
  private long unknown;
  private long unmeasured;

  BaselineCheck(Baseline baseline, Comparison comparison, String module) {
    this.baseline = baseline;
    this.comparison = comparison;
    this.module = module;
    for (Series series : EnumSet.allOf(Series.class)) {
      if (comparison.measures.contains(series.measure)) {
        warmUps.put(series, new ClassLoadingAllowance(series));
      }
    }
  }

  void accept(Row row) {
    if (!TestCost.isTypical(row)) {
      return;
    }
    String release = Baseline.javaRelease(row);
    javaReleases.add(release);
    TestCost now = new TestCost(row, forks.add(String.valueOf(row.text(Column.FORK_ID))));
    TestHistory past = baseline.tests(module, release).get(now.test);
    if (past == null) {
      unknown++;
      unknownClasses.add(row);
      return;
    }
    ran.add(past);
    Set<BudgetKey> open = new HashSet<>(comparison.measures);
    warmUps.forEach(
        (series, warmUp) -> {
          warmUp.ran(now, past);
          if (compare(row, series, warmUp, now, past)) {
            open.remove(series.measure);
          }
        });
    compared += open.size() < comparison.measures.size() ? 1 : 0;
    unmeasured += open.isEmpty() ? 0 : 1;
  }

  /** Returns false if the figure is missing, now or in all of the past. */
  private boolean compare(
      Row row, Series series, ClassLoadingAllowance warmUp, TestCost now, TestHistory past) {
    double value = series.of(now);
    double[] values = past.sorted(series.figure);
    if (Double.isNaN(value) || values.length == 0) {
      return false;
    }
    double limit = series.limit(past, comparison.tolerance);
    if (value > limit) {
      String origin =
          (series == Series.ALL_THREADS ? "with other threads; baseline " : "baseline ")
              + series.measure.unit.rounded(Series.median(values))
              + " in "
              + Formats.count(values.length, "session");
      Violation violation =
          new Violation(Violation.nameOf(row), series.measure, value, limit, origin);
      suspects.add(new Suspect(violation, warmUp, now, past));
    }
    return true;
  }

  /** Says what was and was not compared, and returns the violations. */
  Collection<Violation> finish(Log log) {
    long absent = 0;
    for (String release : javaReleases) {
      for (TestHistory past : baseline.tests(module, release).values()) {
        if (!ran.contains(past)) {
          absent++;
          warmUps.values().forEach(warmUp -> warmUp.didNotRun(past));
        }
      }
    }
    Map<String, Violation> violations = new LinkedHashMap<>();
    Set<String> rises = new HashSet<>();
    for (Suspect suspect : suspects) {
      Violation violation =
          suspect.violation.withLimitRaisedBy(suspect.warmUp.allowance(suspect.now, suspect.past));
      rises.add(violation.subject());
      if (violation.value > violation.limit) {
        violations.putIfAbsent(violation.subject(), violation);
      }
    }
    int forgiven = rises.size() - violations.size();
    if (!comparison.measures.isEmpty()) {
      log.info(
          "compared "
              + Formats.count(compared, "test")
              + " with the baseline"
              + clause(unknown, "new test", "")
              + clause(absent, "earlier test", " did not run or pass")
              + clause(forgiven, "rise", " put down to class loading")
              + ".");
    }
    unknownClasses.movedSince(baseline.places()).forEach(log::warn);
    if (unmeasured > 0) {
      log.warn(
          "a comparison was left out for "
              + Formats.count(unmeasured, "test")
              + ", because the figure is not known in this build or in the baseline. Duration is not compared for tests that run beside others in one JVM.");
    }
    return violations.values();
  }

  static String clause(long count, String noun, String rest) {
    return count == 0 ? "" : "; " + Formats.count(count, noun) + rest;
  }

  /** Why the baseline is the wrong one for this module, or null. A new module is not a reason. */
  @Nullable String mismatch() {
    Set<String> known = baseline.javaReleases(module);
    if (compared > 0 || known.isEmpty() || javaReleases.isEmpty()) {
      return null;
    }
    if (javaReleases.stream().noneMatch(known::contains)) {
      return baseline.refusal(
          "has this module's tests on Java "
              + String.join(" and ", known)
              + " only, and they ran on Java "
              + String.join(" and ", javaReleases));
    }
    return unmeasured > 0 ? baseline.refusal("has no figure in common with these tests") : null;
  }

  Baseline baseline() {
    return baseline;
  }

  long compared() {
    return compared;
  }
}
