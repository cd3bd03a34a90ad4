package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.spool.Leak;
import java.util.List;

/** Finds one kind of thing that a class can leave behind. What it throws is dropped. */
public interface Detector {
  default void classStarted(long[] checkpoint) {}

  /** After a test that ran alone, with its values and the threads that it left running. */
  default void testEnded(long test, long[] values, List<Thread> running) {}

  /** Adds what the class has left. It may set a count in the checkpoint. */
  void classEnded(long[] checkpoint, List<Leak> leaks);
}
