package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.spool.SpoolWriter;

/** Writes a test's start and end to the spool. */
final class TestLog {
  private final SpoolWriter spool;
  private final Reruns reruns;

  TestLog(SpoolWriter spool, Reruns reruns) {
    this.spool = spool;
    this.reruns = reruns;
  }

  /** A retry is one that the framework has announced. Surefire's reruns are found out here. */
  void start(Attempt attempt, boolean retry) {
    spool.start(
        attempt.sequence,
        System.currentTimeMillis(),
        attempt.name,
        retry || reruns.isRerun(attempt.name),
        attempt.overlapped,
        attempt.span.values());
  }

  void end(Attempt attempt) {
    TestMeasurement span = attempt.span;
    spool.end(
        attempt.sequence,
        System.currentTimeMillis(),
        attempt.outcome,
        attempt.outOfMemory,
        attempt.overlapped,
        span.values(),
        span.leakedThreads());
    if (attempt.outcome.isFailure()) {
      reruns.noteFailure(attempt.name);
    }
  }
}
