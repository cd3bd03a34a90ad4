package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.BudgetKey;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Scope;
import dev.resourcemon.internal.catalog.Unit;
import java.util.Locale;

/** What a limit is on, with the entry of the catalogue that has its advice. */
public final class Measure {
  public final String key;
  public final Unit unit;
  public final Scope scope;
  public final Finding finding;

  private Measure(String key, Unit unit, Scope scope, Finding finding) {
    this.key = key;
    this.unit = unit;
    this.scope = scope;
    this.finding = finding;
  }

  static Measure of(BudgetKey key) {
    for (Finding finding : Finding.values()) {
      if (finding.definition().budgets().contains(key)) {
        return new Measure(key.key, key.unit, key.scope, finding);
      }
    }
    throw new IllegalArgumentException(key.key + " is not in the catalogue");
  }

  /** A class's figure, under the key of its budget, or else under the finding's name. */
  static Measure ofClass(Finding finding, Unit unit) {
    for (BudgetKey key : finding.definition().budgets()) {
      if (key.scope == Scope.CLASS_END && key.unit == unit) {
        return of(key);
      }
    }
    return new Measure(finding.name().toLowerCase(Locale.ROOT), unit, Scope.CLASS_END, finding);
  }
}
