package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.gate.ClassLeaks.Part;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Compares what each class left with what it left before, so that only new leaks fail. */
final class LeakCheck {
  private static final int NAMES_SHOWN = 3;

  final List<Violation> violations = new ArrayList<>();

  /** The kinds that this build has measured, and that some class's history lacks. */
  final Set<Finding> lacking = EnumSet.noneOf(Finding.class);

  long compared;
  long newClasses;
  long moved;

  /** Classes for which the baseline had no room. */
  long forgotten;

  private final double tolerance;

  /**
   * The most descriptors that one class of the suite at hand has left to close by themselves. Each
   * that closes during a class hides one of that class's own, in this build or in the baseline.
   */
  private int closedLater;

  LeakCheck(double tolerance) {
    this.tolerance = tolerance;
  }

  void judge(SessionLeaks.Suite now, LeakHistory past) {
    LeakMoves moves = new LeakMoves(now, past);
    Set<Finding> recorded = EnumSet.noneOf(Finding.class);
    past.classes.values().forEach(own -> own.forEach(leaks -> recorded.addAll(leaks.known)));
    closedLater =
        Stream.concat(
                now.classes.values().stream(), past.classes.values().stream().flatMap(List::stream))
            .mapToInt(leaks -> leaks.closedLater)
            .max()
            .orElse(0);
    now.classes.forEach(
        (name, leaks) -> {
          List<ClassLeaks> own = past.of(name);
          if (own.isEmpty() && past.lacksClasses) {
            forgotten++;
            return;
          }
          boolean any = false;
          for (Finding kind : leaks.known) {
            if (own.isEmpty()
                ? recorded.contains(kind)
                : own.stream().anyMatch(each -> each.known.contains(kind))) {
              any = true;
              judge(now.execution, name, kind, leaks, own, moves);
            } else if (!recorded.contains(kind) || hasAny(leaks, kind)) {
              lacking.add(kind);
            }
          }
          compared += any ? 1 : 0;
          newClasses += any && own.isEmpty() ? 1 : 0;
        });
  }

  private static boolean hasAny(ClassLeaks leaks, Finding kind) {
    return leaks.parts.stream()
        .anyMatch(part -> part.kind == kind && part.least >= LeakLimits.least(kind));
  }

  private void judge(
      String execution,
      String name,
      Finding kind,
      ClassLeaks leaks,
      List<ClassLeaks> own,
      LeakMoves moves) {
    List<Part> over = new ArrayList<>();
    double limit = 0;
    double highest = 0;
    boolean excused = false;
    for (Part part : leaks.parts) {
      if (part.kind != kind) {
        continue;
      }
      double[] before =
          own.stream()
              .mapToDouble(each -> each.amount(kind, part.name, true))
              .filter(amount -> amount >= 0)
              .sorted()
              .toArray();
      double allowed =
          LeakLimits.of(kind, before, tolerance)
              + (kind == Finding.DESCRIPTORS && LeakNames.isAnonymous(part.name) ? closedLater : 0);
      if (part.least > allowed && moves.explain(name, part)) {
        excused = true;
      } else if (part.least > allowed) {
        over.add(part);
        limit += allowed;
        highest += before.length == 0 ? 0 : before[before.length - 1];
      }
    }
    moved += excused ? 1 : 0;
    if (!over.isEmpty()) {
      Unit unit = LeakLimits.unit(kind);
      long sessions = own.stream().filter(each -> each.known.contains(kind)).count();
      String before =
          own.isEmpty()
              ? "a new class"
              : "baseline "
                  + (highest == 0 ? "none" : "at most " + unit.rounded(highest))
                  + " in "
                  + Formats.count(sessions, "session");
      over.sort((one, other) -> Float.compare(other.least, one.least));
      String giver = moves.shedBy(over.get(0));
      violations.add(
          new Violation(
              Violation.nameOf(name, execution),
              Measure.ofClass(kind, unit),
              over.stream().mapToDouble(part -> part.least).sum(),
              limit,
              before + names(over) + (giver == null ? "" : "; some may have moved from " + giver)));
    }
  }

  private static String names(List<Part> parts) {
    StringJoiner names = new StringJoiner(", ", "; left: ", "").setEmptyValue("");
    parts.stream()
        .filter(part -> !part.name.isEmpty())
        .limit(NAMES_SHOWN)
        .forEach(
            part -> names.add(part.name + (part.least > 1 ? " \u00d7" + (long) part.least : "")));
    return names + (parts.size() > NAMES_SHOWN ? ", ..." : "");
  }
}
