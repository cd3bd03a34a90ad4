package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.spool.OutOfMemory;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.TestName;
import org.jspecify.annotations.Nullable;

/** A test that is running. Listeners hand it back to the {@link Recorder}. */
public final class Attempt {
  final long sequence;
  final Object key;
  final TestMeasurement span = new TestMeasurement();
  TestName name;
  Outcome outcome = Outcome.PASSED;
  boolean started;
  boolean stopped;
  boolean overlapped;
  boolean beganAlone;
  @Nullable Throwable failure;
  @Nullable OutOfMemory outOfMemory;
  Profiler.@Nullable Test profiled;

  Attempt(long sequence, Object key, TestName name) {
    this.sequence = sequence;
    this.key = key;
    this.name = name;
  }
}
