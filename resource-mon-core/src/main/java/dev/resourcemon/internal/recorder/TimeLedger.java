package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.spool.CheckpointValue;

/**
 * Gives each moment of a fork to one part: start-up, a class's set-up, the time before a test, the
 * tests, or a class's tear-down. What is left at the end is the exit. Times are from the JVM's
 * start.
 */
final class TimeLedger {
  /** All time up to here has its part, and so has {@link #claimed} more of what follows. */
  private long idleSince;

  private long claimed;
  private long inTests;

  /** The tests that have overlapped since none was running. */
  private long groupStart = Long.MAX_VALUE;

  private long groupEnd;
  private boolean started;
  private boolean disowned;

  void classStarted(long nanos) {
    if (!started) {
      started = true;
      idleSince = nanos;
      claimed = 0;
    }
    if (disowned) {
      disowned = false;
      claimed += before(nanos);
    }
  }

  /** The time up to the next class holds a fixture that is not its own, such as a suite's. */
  void disown() {
    disowned = true;
  }

  /** Takes a class's set-up, or work of our own, out of the time before the next test. */
  void claim(long nanos) {
    claimed += Math.max(0, nanos);
  }

  /** The time before a test that started while none was running. */
  long before(long startNanos) {
    return Math.max(0, startNanos - idleSince - claimed);
  }

  void testEnded(long startNanos, long endNanos, boolean othersRun) {
    groupStart = Math.min(groupStart, startNanos);
    groupEnd = Math.max(groupEnd, endNanos);
    if (!othersRun) {
      inTests += Math.max(0, groupEnd - Math.max(groupStart, idleSince));
      idleSince = groupEnd;
      claimed = 0;
      groupStart = Long.MAX_VALUE;
    }
  }

  /** Returns the tear-down of a class that has run a test. */
  long classEnded(long nanos) {
    long teardown = before(nanos);
    claimed += teardown;
    return teardown;
  }

  void describe(long[] levels) {
    CheckpointValue.TIME_IN_TESTS.set(levels, inTests);
    CheckpointValue.TIME_ASSIGNED.set(levels, idleSince + claimed);
  }
}
