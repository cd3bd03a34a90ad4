package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.BudgetKey;
import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.catalog.Unit;
import java.util.HashSet;
import java.util.Set;

/** Which measures are compared with the baseline, and how far they may rise. */
public final class Comparison {
  final Set<BudgetKey> measures = new HashSet<>();
  final boolean leaks;
  final boolean contexts;
  final double tolerance;

  /** Takes the values of the two options, such as "allocation,cpu" and "50%". */
  public Comparison(String compare, String tolerance) throws InvalidRuleException {
    Set<String> words = new HashSet<>();
    for (String word : compare.split(",", -1)) {
      words.add(word.trim());
    }
    leaks = words.remove("leaks");
    contexts = words.remove("contexts");
    for (Series series : Series.values()) {
      if (words.contains(series.measure.key)) {
        measures.add(series.measure);
      }
    }
    if (measures.size() < words.size()) {
      throw new InvalidRuleException(
          "resourceMon.compare is \""
              + compare
              + "\", but must be one or more of allocation, duration, cpu, leaks and contexts, with commas between.");
    }
    this.tolerance = Unit.SHARE.parse("resourceMon.tolerance", tolerance);
  }
}
