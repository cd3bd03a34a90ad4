package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.probe.Numbers;

/** The one rule for when an estimate of kept memory may be given. */
final class Kept {
  static final long RESOLUTION = 4_000_000;

  /** A class that cannot have kept this much counts as having kept nothing. */
  static final long NEGLIGIBLE = 16_000_000;

  private Kept() {}

  /** Takes the estimate, the part of it that is beyond doubt, and the most that it could be. */
  static long judge(long estimate, long certain, long most) {
    if (estimate >= RESOLUTION && 2 * certain >= estimate) {
      return estimate;
    }
    return most < NEGLIGIBLE ? 0 : Numbers.ABSENT;
  }
}
