package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.Explanation;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.Scope;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Takes one module's test rows of one build, in the order in which they ran, and judges them. */
public final class Gate {
  private static final int LISTED = 100;

  /** Opens the baseline. It is not asked unless a test ran. */
  public interface BaselineSource {
    Baseline open() throws IOException;
  }

  private final String module;
  private final BudgetCheck budgets;
  private final @Nullable Ratchet ratchet;
  private final Comparison comparison;
  private final Log log;
  private final List<String> obstacles = new ArrayList<>();
  private @Nullable BaselineSource source;
  private @Nullable BaselineCheck baseline;
  private boolean testsRan;
  private final List<Violation> violations = new ArrayList<>();
  private long judged;
  private @Nullable Violation worst;

  /** The source is null if there is no baseline to compare with. */
  public Gate(
      String module,
      List<Budget> budgets,
      IgnoreRules ignored,
      @Nullable BaselineSource source,
      Comparison comparison,
      Log log) {
    this.module = module;
    this.budgets = new BudgetCheck(budgets, ignored);
    IgnoreRules harmless = new IgnoreRules();
    harmless.addAll(ignored);
    budgets.forEach(budget -> harmless.addAll(budget.ignored));
    boolean ratcheted = source != null && (comparison.leaks || comparison.contexts);
    ratchet = ratcheted ? new Ratchet(comparison, harmless) : null;
    this.source = source;
    this.comparison = comparison;
    this.log = log;
  }

  public void accept(Row row) {
    budgets.accept(row);
    if (ratchet != null && row.isTest()) {
      ratchet.accept(row);
    }
    if (!row.isTest() || Objects.equals(row.text(Column.OUTCOME), "skipped")) {
      return;
    }
    testsRan = true;
    if (source != null) {
      try {
        baseline = new BaselineCheck(source.open(), comparison, module);
      } catch (IOException e) {
        obstacles.add(e.getMessage());
      }
      source = null;
    }
    if (baseline != null) {
      baseline.accept(row);
    }
  }

  public boolean testsRan() {
    return testsRan;
  }

  /** Logs what was judged. Returns the lines that say why the module fails; none if it passes. */
  public List<String> finish() {
    violations.addAll(budgets.finish(log));
    judged = budgets.judged();
    if (baseline != null) {
      violations.addAll(baseline.finish(log));
      judged += baseline.compared();
      String mismatch = baseline.mismatch();
      if (ratchet != null && mismatch == null) {
        violations.addAll(ratchet.finish(baseline.baseline(), log));
        judged += ratchet.compared();
        if (ratchet.lacksFigures() && ratchet.compared() + baseline.compared() == 0) {
          mismatch = baseline.baseline().refusal("has no figure in common with these tests");
        }
      }
      if (mismatch != null) {
        obstacles.add(mismatch);
      }
    }
    List<String> lines = new ArrayList<>(obstacles);
    if (!violations.isEmpty()) {
      lines.addAll(list(violations));
      worst = violations.stream().filter(Gate::isExplainedByProfile).findFirst().orElse(null);
    } else if (lines.isEmpty() && judged == 0) {
      log.warn(
          "check judged no test of "
              + module
              + ", because none that ran has a budget or a history in a baseline.");
    } else if (lines.isEmpty()) {
      log.info("check passed.");
    }
    return lines;
  }

  private static boolean isExplainedByProfile(Violation violation) {
    return violation.measure.finding.definition().explanation() != Explanation.NONE;
  }

  /** After {@link #finish}: those of its lines that are not about a limit. */
  public List<String> obstacles() {
    return obstacles;
  }

  /** After {@link #finish}, the furthest over its limit first. */
  public List<Violation> violations() {
    return violations;
  }

  public boolean judgedAny() {
    return judged > 0;
  }

  /** After {@link #finish}: the worst test or class of which a profile would say more, if any. */
  public @Nullable String worstSubject() {
    return worst == null ? null : worst.bareName();
  }

  /** Null for Surefire's usual execution. */
  public @Nullable String worstExecution() {
    return worst == null ? null : worst.execution();
  }

  private static List<String> list(List<Violation> violations) {
    violations.sort(Comparator.comparingDouble(Violation::severity).reversed());
    List<String> lines = new ArrayList<>();
    lines.add(subjects(violations) + " went over a limit:");
    violations.stream().limit(LISTED).forEach(violation -> lines.add("  " + violation));
    if (violations.size() > LISTED) {
      lines.add("  and " + Formats.count(violations.size() - LISTED, "lesser case"));
    }
    return lines;
  }

  /** Such as "2 tests and 1 class". */
  private static String subjects(List<Violation> violations) {
    Map<String, Set<String>> byNoun = new LinkedHashMap<>();
    for (Scope scope : Scope.values()) {
      for (Violation violation : violations) {
        if (violation.measure.scope == scope) {
          byNoun.computeIfAbsent(scope.noun, noun -> new HashSet<>()).add(violation.test);
        }
      }
    }
    StringJoiner text = new StringJoiner(" and ");
    byNoun.forEach((noun, names) -> text.add(Formats.count(names.size(), noun)));
    return text.toString();
  }
}
