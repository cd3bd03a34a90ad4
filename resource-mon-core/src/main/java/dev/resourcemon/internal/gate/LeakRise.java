package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.gate.ClassLeaks.Part;
import dev.resourcemon.internal.log.Formats;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;

/** One name, or the bytes, of which a class has left more than its limit. */
final class LeakRise {
  private static final int NAMES_SHOWN = 3;

  final String testClass;
  final Part part;
  private final double limit;

  /** The class's earlier amounts, rising; none if it is new. */
  private final double[] before;

  /** The classes that have less of it than they had, with how much less. */
  private final SortedMap<String, Double> shed;

  LeakRise(
      String testClass, Part part, double limit, double[] before, SortedMap<String, Double> shed) {
    this.testClass = testClass;
    this.part = part;
    this.limit = limit;
    this.before = before;
    this.shed = shed;
  }

  private double highest() {
    return before.length == 0 ? 0 : before[before.length - 1];
  }

  /** Whether all of it can have come from other classes. */
  boolean mayHaveMoved() {
    double fall = shed.values().stream().mapToDouble(Double::doubleValue).sum();
    return fall > 0 && part.least - highest() <= fall + LeakLimits.noise(part.kind);
  }

  /** Takes those of one class and one kind. */
  static Violation violation(String execution, List<LeakRise> rises) {
    rises.sort(Comparator.comparingDouble(rise -> -rise.part.least));
    LeakRise worst = rises.get(0);
    Finding kind = worst.part.kind;
    Unit unit = LeakLimits.unit(kind);
    double highest = rises.stream().mapToDouble(LeakRise::highest).sum();
    String past =
        worst.before.length == 0
            ? "a new class"
            : "baseline "
                + (highest == 0 ? "none" : "at most " + unit.rounded(highest))
                + " in "
                + Formats.count(worst.before.length, "session");
    String doubt = worst.mayHaveMoved() ? "; it may have moved from " + worst.shed.firstKey() : "";
    return new Violation(
        Violation.nameOf(worst.testClass, execution),
        Measure.ofClass(kind, unit),
        rises.stream().mapToDouble(rise -> rise.part.least).sum(),
        rises.stream().mapToDouble(rise -> rise.limit).sum(),
        past + names(rises) + doubt);
  }

  private static String names(List<LeakRise> rises) {
    StringJoiner names = new StringJoiner(", ", "; left: ", "").setEmptyValue("");
    rises.stream()
        .map(rise -> rise.part)
        .filter(part -> !part.name.isEmpty())
        .limit(NAMES_SHOWN)
        .forEach(
            part -> names.add(part.name + (part.least > 1 ? " \u00d7" + (long) part.least : "")));
    return names + (rises.size() > NAMES_SHOWN ? ", ..." : "");
  }
}
