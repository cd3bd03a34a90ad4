package dev.resourcemon.internal.recorder;

import org.jspecify.annotations.Nullable;

/**
 * Looks at the fork between tests, and writes what it sees as observations. The calls come under
 * the recorder's lock. Their time counts for no test or class, and what they throw is dropped.
 */
public interface Watcher {
  /** After the class's first checkpoint. */
  default void classStarted() {}

  /** Before the test's before-values. */
  default void testStarting(long test) {}

  /** After the test's after-values, also for a skipped test and for a class that failed. */
  default void testEnded(long test, @Nullable Throwable failure) {}

  /** Before the class's last checkpoint. */
  default void classEnded() {}

  /** Before the fork's last checkpoint. The failure is what the provider threw. */
  default void forkEnding(@Nullable Throwable failure) {}
}
