package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.BudgetKey;
import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.catalog.Unit;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Which measures are compared with the baseline, and how far they may rise. */
public final class Comparison {
  final Set<BudgetKey> measures = new HashSet<>();
  final double tolerance;

  /** Takes the values of the two options, such as "allocation,cpu" and "50%". */
  public Comparison(String compare, String tolerance) throws InvalidRuleException {
    for (String key : compare.split(",", -1)) {
      BudgetKey measure = BudgetKey.named(key.trim());
      if (measure == null
          || Arrays.stream(Series.values()).noneMatch(each -> each.measure == measure)) {
        throw new InvalidRuleException(
            "resourceMon.compare is \""
                + compare
                + "\", but must be one or more of allocation, duration and cpu, with commas between.");
      }
      measures.add(measure);
    }
    this.tolerance = Unit.SHARE.parse("resourceMon.tolerance", tolerance);
  }
}
