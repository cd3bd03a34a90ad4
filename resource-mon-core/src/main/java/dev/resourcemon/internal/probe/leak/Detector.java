package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.spool.Leak;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds one kind of thing that a class can leave behind. What it throws is dropped. */
public interface Detector {
  /** Null where this system or JDK does not show it. */
  Leak.@Nullable Kind kind();

  default void classStarted(long[] checkpoint) {}

  /** After a test that ran alone, with its values and the threads that it left running. */
  default void testEnded(long test, long[] values, List<Thread> running) {}

  default void testFailed(Throwable failure) {}

  /** Notes what has become of earlier leaks, before each class's end and at the fork's. */
  default void follow() {}

  /** Adds what the class has left. It may set a count in the checkpoint. */
  void classEnded(long[] checkpoint, List<Leak> leaks);

  /** The last look, which may take a little time. */
  default void forkEnding() {}
}
