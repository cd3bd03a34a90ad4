package dev.resourcemon.internal.gate;

import java.util.EnumSet;
import java.util.Set;

/** Which measures are compared with the baseline, and how far they may rise. */
public final class Comparison {
  private static final Set<Measure> COMPARABLE =
      EnumSet.of(Measure.ALLOCATION, Measure.DURATION, Measure.CPU);

  final Set<Measure> measures = EnumSet.noneOf(Measure.class);
  final double tolerance;

  /** Takes the values of the two options, such as "allocation,cpu" and "50%". */
  public Comparison(String compare, String tolerance) throws BadRule {
    for (String key : compare.split(",", -1)) {
      Measure measure = Measure.named(key.trim());
      if (measure == null || !COMPARABLE.contains(measure)) {
        throw new BadRule(
            "resourceMon.compare is \""
                + compare
                + "\", but must be one or more of allocation, duration and cpu, with commas between.");
      }
      measures.add(measure);
    }
    this.tolerance = Unit.SHARE.parse("resourceMon.tolerance", tolerance);
  }
}
