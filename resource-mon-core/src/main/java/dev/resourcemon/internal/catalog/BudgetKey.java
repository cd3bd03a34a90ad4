package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An element of a budget. It limits a test's value, a sum of columns or a count of leaks, and with
 * none of these the use of the closest {@link Limit}.
 */
public final class BudgetKey {
  public final String key;
  public final Unit unit;
  public final Scope scope;
  public final @Nullable LeakKind leak;
  private final @Nullable RowValue testValue;
  private final List<Column> columns;

  BudgetKey(
      String key,
      Unit unit,
      Scope scope,
      @Nullable RowValue testValue,
      List<Column> columns,
      @Nullable LeakKind leak) {
    this.key = key;
    this.unit = unit;
    this.scope = scope;
    this.testValue = testValue;
    this.columns = columns;
    this.leak = leak;
  }

  /** In the catalogue's order. */
  public static List<BudgetKey> all() {
    List<BudgetKey> all = new ArrayList<>();
    for (Finding finding : Finding.values()) {
      all.addAll(finding.definition().budgets());
    }
    return all;
  }

  public static @Nullable BudgetKey named(String key) {
    for (BudgetKey each : all()) {
      if (each.key.equals(key)) {
        return each;
      }
    }
    return null;
  }

  public boolean isOfClosestLimit() {
    return testValue == null && columns.isEmpty() && leak == null;
  }

  /** NaN if the row lacks it, or if its test or class may not be blamed for it. */
  public double chargedTo(Row row) {
    if (testValue != null) {
      return testValue.chargedTo(row);
    }
    return scope == Scope.CLASS_END && !row.has(Column.ENDED_CLASS)
        ? Double.NaN
        : RowValue.sum(row, columns);
  }
}
