package dev.resourcemon.internal.fork.framework;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Hears the JUnit Platform's tests, with the whole tree that Surefire's names flatten. It uses only
 * what the Platform has had since 1.0. The Platform logs a listener's exception, and rethrows an
 * OutOfMemoryError, so nothing may escape from here.
 */
public final class PlatformListener implements TestExecutionListener {
  /** Every launcher makes its own listener. One that starts while Surefire's runs is a test's. */
  private static final AtomicReference<@Nullable PlatformListener> OWNER = new AtomicReference<>();

  private volatile @Nullable PlatformRun run;
  private final AtomicInteger depth = new AtomicInteger();

  @Override
  public void testPlanExecutionStarted(TestPlan plan) {
    try {
      ListenerState fork = ListenerState.current();
      if (depth.incrementAndGet() == 1 && fork != null && OWNER.compareAndSet(null, this)) {
        fork.setFrameworkListens();
        run = new PlatformRun(fork, plan);
      }
    } catch (Throwable ignored) {
      // With the heap full this early, no test will run.
    }
  }

  @Override
  public void testPlanExecutionFinished(TestPlan plan) {
    if (depth.decrementAndGet() == 0) {
      run = null;
      OWNER.compareAndSet(this, null);
    }
  }

  @Override
  public void executionStarted(TestIdentifier node) {
    PlatformRun current = current();
    if (current != null) {
      try {
        current.started(node);
      } catch (Throwable full) {
        current.missed(node);
      }
    }
  }

  @Override
  public void executionSkipped(TestIdentifier node, String reason) {
    PlatformRun current = current();
    if (current != null) {
      try {
        current.skipped(node);
      } catch (Throwable full) {
        current.missed(node);
      }
    }
  }

  @Override
  public void executionFinished(TestIdentifier node, TestExecutionResult result) {
    PlatformRun current = current();
    if (current != null) {
      try {
        current.finished(node, result);
      } catch (Throwable ignored) {
        // The recorder writes the end even when a reading fails.
      }
    }
  }

  private @Nullable PlatformRun current() {
    return depth.get() == 1 ? run : null;
  }
}
