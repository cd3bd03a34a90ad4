package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.BudgetKey;
import dev.resourcemon.internal.catalog.ClassIgnoreRules;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.LeakList;
import dev.resourcemon.internal.catalog.Limit;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.catalog.Scope;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds each attempt at a test, and each class, to its budgets. For each key, the last that matches
 * wins.
 */
final class BudgetCheck {
  private final List<BudgetKey> keys = BudgetKey.all();
  private final List<Budget> budgets;
  private final Set<Budget> unused;
  private final IgnoreRules ignored = new IgnoreRules();
  private final Map<String, Violation> violations = new LinkedHashMap<>();
  private final Map<BudgetKey, Long> unmeasured = new LinkedHashMap<>();
  private final ClassIgnoreRules classRules = new ClassIgnoreRules(ignored);
  private @Nullable IgnoreRules ofClass;
  private final Map<BudgetKey, Double> moduleSums = new HashMap<>();
  private Row session = new Row();
  private long judged;
  private long judgedOthers;

  BudgetCheck(List<Budget> budgets, IgnoreRules everywhere) {
    this.budgets = budgets;
    unused = new LinkedHashSet<>(budgets);
    ignored.addAll(everywhere);
    for (Budget budget : budgets) {
      ignored.addAll(budget.ignored);
      for (BudgetKey key : budget.limits.keySet()) {
        if (key.scope == Scope.MODULE) {
          moduleSums.put(key, Double.NaN);
        }
      }
    }
  }

  /** A skipped test is not judged, but its row may be the last of its class. */
  void accept(Row row) {
    if (!row.isTest()) {
      session = row;
      return;
    }
    if (budgets.isEmpty()) {
      return;
    }
    ofClass = classRules.after(row);
    moduleSums.replaceAll((key, sum) -> RowValue.sum(sum, key.chargedTo(row)));
    String id = Objects.requireNonNull(row.text(Column.TEST_NODEID));
    if (!"skipped".equals(row.text(Column.OUTCOME))
        && judge(row, Scope.TEST, id)
        && !(row.figure(Column.ATTEMPT) > 1)) {
      judged++;
    }
    if (row.has(Column.CLASS_SETUP_S)) {
      judgedOthers +=
          judge(row, Scope.CLASS_START, String.valueOf(row.text(Column.TEST_CLASS))) ? 1 : 0;
    }
    if (RowValue.endsClass(row)) {
      String ended = row.text(Column.ENDED_CLASS);
      judgedOthers +=
          judge(
                  row,
                  Scope.CLASS_END,
                  ended == null ? String.valueOf(row.text(Column.TEST_CLASS)) : ended)
              ? 1
              : 0;
    }
    if (Limit.endsFork(row)) {
      judgedOthers += judge(row, Scope.FORK, "a fork") ? 1 : 0;
    }
  }

  /** Returns whether there was both a limit and a value. */
  private boolean judge(Row row, Scope scope, String subject) {
    Map<BudgetKey, Budget> deciding = new LinkedHashMap<>();
    for (Budget budget : budgets) {
      if (budget.tests.matchTest(subject)) {
        unused.remove(budget);
        budget.limits.keySet().forEach(key -> deciding.put(key, budget));
      }
    }
    boolean any = false;
    for (BudgetKey key : keys) {
      Budget budget = deciding.get(key);
      double limit = budget == null ? Double.NaN : budget.limits.getOrDefault(key, Double.NaN);
      if (budget == null || key.scope != scope || Double.isInfinite(limit)) {
        continue;
      }
      StringBuilder detail = new StringBuilder();
      double value = value(row, key, detail);
      any |= !Double.isNaN(value);
      if (Double.isNaN(value)) {
        unmeasured.merge(key, 1L, Long::sum);
      } else if (value > limit) {
        String origin = "budget for " + budget.tests + detail;
        Violation violation =
            new Violation(Violation.nameOf(subject, row), key, value, limit, origin);
        violations.merge(
            violation.subject(), violation, (old, next) -> next.value > old.value ? next : old);
      }
    }
    return any;
  }

  private double value(Row row, BudgetKey key, StringBuilder detail) {
    if (key.leak != null) {
      LeakList left =
          key.scope == Scope.TEST
              ? key.leak.ofTest(row, ignored)
              : ofClass != null && row.has(Column.ENDED_CLASS)
                  ? key.leak.ofClass(row, ofClass)
                  : null;
      if (left != null && !left.names.isEmpty()) {
        detail
            .append(key.leak.noun.equals("descriptor") ? "; left open: " : "; left running: ")
            .append(left.describe());
      }
      return left == null ? Double.NaN : (double) left.count;
    }
    if (key.isOfClosestLimit()) {
      Limit.Use closest = Limit.closest(row, session);
      detail.append("; ").append(closest);
      return closest == null ? Double.NaN : closest.share();
    }
    return key.scope == Scope.MODULE
        ? moduleSums.getOrDefault(key, Double.NaN)
        : key.chargedTo(row);
  }

  /** Says what was and was not judged, and returns the violations. */
  Collection<Violation> finish(Log log) {
    if (!moduleSums.isEmpty() && judge(new Row(), Scope.MODULE, "the module")) {
      judgedOthers++;
    }
    for (Budget budget : unused) {
      log.info("the budget for " + budget.tests + " matches no test that ran in this module.");
    }
    unmeasured.forEach(
        (key, count) ->
            log.warn(
                key.key
                    + " is not known for "
                    + Formats.count(count, key.scope.noun)
                    + ", so that budget was not applied to them. "
                    + (key.scope == Scope.TEST
                        ? "Tests that crash or run beside others in one JVM lack some figures."
                        : "A figure is absent where classes overlap, or where it cannot be told whose it is.")));
    if (judged > 0) {
      log.info("held " + Formats.count(judged, "test") + " to budgets.");
    }
    return violations.values();
  }

  /** Tests, classes and forks. */
  long judged() {
    return judged + judgedOthers;
  }
}
