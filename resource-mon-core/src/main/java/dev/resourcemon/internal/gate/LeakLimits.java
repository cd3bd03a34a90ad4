package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Unit;

/** How much a class may leave, given what it has left before. */
final class LeakLimits {
  private LeakLimits() {}

  static Unit unit(Finding kind) {
    return kind.definition().leak() != null ? Unit.COUNT : kind.definition().unit();
  }

  /** The least that is a leak: one thing, or as many bytes as the summary would list. */
  static double least(Finding kind) {
    return unit(kind) == Unit.COUNT ? 1 : kind.floor();
  }

  /** A rise that says nothing. */
  static double noise(Finding kind) {
    return unit(kind) == Unit.COUNT ? 0 : kind.floor() / 2;
  }

  /** Takes the class's earlier amounts, rising; none if it is new. The tolerance is a share. */
  static double of(Finding kind, double[] past, double tolerance) {
    double highest = past.length == 0 ? 0 : past[past.length - 1];
    double spread = past.length == 0 ? 0 : highest - past[0];
    double limit = highest + Math.max(noise(kind), Math.max(highest * tolerance, spread / 2));
    return unit(kind) == Unit.COUNT ? Math.floor(limit) : Math.max(limit, least(kind));
  }
}
