package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.spool.Leak;

/** A leak, with its class and with what became of it. */
final class Leftover {
  final Leak leak;
  final int classIndex;

  /** When its class ended. */
  final long sinceMillis;

  /** When it was first seen to be gone, and the test that had just ended then. */
  long endedMillis = Long.MAX_VALUE;

  long endedInTest = Leak.NO_TEST;

  Leftover(Leak leak, int classIndex, long sinceMillis) {
    this.leak = leak;
    this.classIndex = classIndex;
    this.sinceMillis = sinceMillis;
  }

  boolean is(Leak.Trait trait) {
    return leak.is(trait);
  }
}
