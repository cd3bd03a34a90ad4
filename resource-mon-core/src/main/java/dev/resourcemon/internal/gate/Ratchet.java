package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.BudgetKey;
import dev.resourcemon.internal.catalog.ClassIgnoreRules;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Holds one module's leaks and Spring contexts to what the baseline has, and lets the old be. */
final class Ratchet {
  private static final String RECORD =
      " Record the baseline with this version of the plugin, and the same resourceMon.compare.";

  private final Comparison comparison;
  private final IgnoreRules ignored;
  private final ClassIgnoreRules classRules;
  private final SessionLeaks now = new SessionLeaks();
  private final List<Violation> violations = new ArrayList<>();
  private long together;
  private long compared;
  private boolean lacksFigures;

  Ratchet(Comparison comparison, IgnoreRules ignored) {
    this.comparison = comparison;
    this.ignored = ignored;
    classRules = new ClassIgnoreRules(ignored);
  }

  /** Takes skipped tests too, since such a row may be the last of its class. */
  void accept(Row row) {
    IgnoreRules ofClass = classRules.after(row);
    now.add(row, ofClass == null ? ignored : ofClass);
    together += RowValue.endsClass(row) && !row.has(Column.ENDED_CLASS) ? 1 : 0;
  }

  /** Says what was and was not compared, and returns the violations. */
  List<Violation> finish(Baseline baseline, Log log) {
    Map<SessionLeaks.Suite, LeakHistory> suites = new LinkedHashMap<>();
    now.suites.forEach(
        (name, suite) -> {
          LeakHistory past = baseline.leaks().of(name);
          if (past != null || baseline.hasSuite(name)) {
            suites.put(suite, past == null ? new LeakHistory() : past);
          } else {
            log.warn(
                "the baseline has no session of "
                    + suite.execution
                    + " in this module, so nothing tells its new leaks or contexts from old ones.");
          }
        });
    if (comparison.leaks) {
      compareLeaks(suites, log);
    }
    if (comparison.contexts) {
      suites.forEach((suite, past) -> compareContexts(suite, past.contexts(), log));
    }
    return violations;
  }

  private void compareLeaks(Map<SessionLeaks.Suite, LeakHistory> suites, Log log) {
    LeakCheck leaks = new LeakCheck(comparison.tolerance);
    suites.forEach(leaks::judge);
    violations.addAll(leaks.violations);
    compared += leaks.compared;
    log.info(
        "compared the leaks of "
            + Formats.count(leaks.compared, "class")
            + " with the baseline"
            + BaselineCheck.clause(leaks.newClasses, "new class", "")
            + BaselineCheck.clause(leaks.moved, "old leak", " moved to another class or name")
            + ".");
    if (!leaks.lacking.isEmpty()) {
      lacksFigures = true;
      log.warn(
          "the baseline lacks the figures for "
              + leaks.lacking.stream()
                  .map(kind -> '"' + kind.title() + '"')
                  .collect(Collectors.joining(", "))
              + ", so those were not compared."
              + RECORD);
    }
    if (leaks.forgotten > 0) {
      log.warn(
          "the baseline is too large to hold, so the leaks of "
              + Formats.count(leaks.forgotten, "class")
              + " were not compared. Keep fewer sessions in it.");
    }
    if (together > 0) {
      log.warn(
          "the leaks of classes that ran beside others in one JVM were not compared, since it cannot be told whose they are.");
    }
  }

  private void compareContexts(SessionLeaks.Suite suite, double[] past, Log log) {
    if (past.length == 0) {
      if (suite.contexts > 0) {
        lacksFigures = true;
        log.warn(
            "the baseline has no count of Spring contexts, so they were not compared." + RECORD);
      }
      return;
    }
    compared++;
    double highest = past[past.length - 1];
    String before = "at most " + (long) highest + " in " + Formats.count(past.length, "session");
    log.info(
        suite.execution
            + " built "
            + Formats.count(suite.contexts, "Spring context")
            + "; the baseline has "
            + before
            + ".");
    if (suite.contexts > highest) {
      violations.add(
          new Violation(
              Violation.nameOf("the module", suite.execution),
              Objects.requireNonNull(BudgetKey.named("contexts")),
              (double) suite.contexts,
              highest,
              "baseline " + before));
    }
  }

  /** Classes, and counts of contexts. */
  long compared() {
    return compared;
  }

  /** Whether something was left out because the baseline does not have its columns. */
  boolean lacksFigures() {
    return lacksFigures;
  }
}
