package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.gate.ClassLeaks.Part;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Compares what each class left with what it left before, so that only new leaks fail. */
final class LeakCheck {
  final List<Violation> violations = new ArrayList<>();

  /** The kinds that this build has measured, and that some class's history lacks. */
  final Set<Finding> lacking = EnumSet.noneOf(Finding.class);

  long compared;
  long newClasses;
  long moved;

  /** Classes for which the baseline had no room. */
  long forgotten;

  private final double tolerance;
  private final List<LeakRise> rises = new ArrayList<>();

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
              findRises(name, kind, leaks, own, moves);
            } else if (!recorded.contains(kind) || hasAny(leaks, kind)) {
              lacking.add(kind);
            }
          }
          compared += any ? 1 : 0;
          newClasses += any && own.isEmpty() ? 1 : 0;
        });
    report(now.execution);
  }

  private static boolean hasAny(ClassLeaks leaks, Finding kind) {
    return leaks.parts.stream()
        .anyMatch(part -> part.kind == kind && part.least >= LeakLimits.least(kind));
  }

  private void findRises(
      String name, Finding kind, ClassLeaks leaks, List<ClassLeaks> own, LeakMoves moves) {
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
      boolean hidden = kind == Finding.DESCRIPTORS && LeakNames.isAnonymous(part.name);
      double limit = LeakLimits.of(kind, before, tolerance) + (hidden ? closedLater : 0);
      if (part.least > limit && moves.explain(name, part)) {
        moved++;
      } else if (part.least > limit) {
        rises.add(new LeakRise(name, part, limit, before, moves.shed(part)));
      }
    }
  }

  /**
   * Beside a rise that is certainly new, one that may only have moved is not held against its
   * class.
   */
  private void report(String execution) {
    Set<String> certain = new HashSet<>();
    for (LeakRise rise : rises) {
      if (!rise.mayHaveMoved()) {
        certain.add(rise.part.kind + " " + rise.part.name);
      }
    }
    Map<String, List<LeakRise>> byClassAndKind = new LinkedHashMap<>();
    for (LeakRise rise : rises) {
      if (rise.mayHaveMoved() && certain.contains(rise.part.kind + " " + rise.part.name)) {
        moved++;
      } else {
        byClassAndKind
            .computeIfAbsent(rise.part.kind + " " + rise.testClass, key -> new ArrayList<>())
            .add(rise);
      }
    }
    byClassAndKind.values().forEach(each -> violations.add(LeakRise.violation(execution, each)));
    rises.clear();
  }
}
