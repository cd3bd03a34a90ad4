package dev.resourcemon.internal.fork.framework;

import dev.resourcemon.internal.recorder.Attempt;
import dev.resourcemon.internal.recorder.Recorder;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.TestName;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;

/**
 * Hears JUnit 4's tests as they run. With {@code parallel}, Surefire replays them only after their
 * class. JUnit turns a listener's exception into a failed run, so nothing may escape from here.
 */
@RunListener.ThreadSafe
public final class JUnit4Listener extends RunListener {
  private final ListenerState fork = Objects.requireNonNull(ListenerState.current());
  private final Recorder recorder = fork.recorder();

  public JUnit4Listener() {
    fork.setFrameworkListens();
  }

  /** From JUnit 4.13. */
  @Override
  public void testSuiteStarted(Description suite) {
    try {
      if (isClass(suite)) {
        recorder.classStarted(suite.getDisplayName(), false);
      }
    } catch (Throwable ignored) {
      // It costs the class's set-up figures at most.
    }
  }

  @Override
  public void testSuiteFinished(Description suite) {
    try {
      if (isClass(suite)) {
        recorder.classFinished(suite.getDisplayName());
      }
    } catch (Throwable ignored) {
      // The end of the fork closes the set-up too.
    }
  }

  @Override
  public void testStarted(Description test) {
    try {
      recorder.start(recorder.open(test, nameOf(test)));
    } catch (Throwable full) {
      recorder.missed();
    }
  }

  @Override
  public void testFinished(Description test) {
    try {
      Attempt attempt = recorder.find(test);
      if (attempt != null) {
        recorder.close(attempt);
      }
    } catch (Throwable ignored) {
      // The recorder writes the end even when a reading fails.
    }
  }

  @Override
  public void testFailure(Failure failure) {
    fork.setUnclaimedError(false);
    judge(
        failure.getDescription(),
        failure.getException() instanceof AssertionError ? Outcome.FAILED : Outcome.ERROR,
        failure.getException());
  }

  @Override
  public void testAssumptionFailure(Failure failure) {
    judge(failure.getDescription(), Outcome.SKIPPED, null);
  }

  @Override
  public void testIgnored(Description test) {
    judge(test, Outcome.SKIPPED, null);
  }

  private void judge(Description description, Outcome outcome, @Nullable Throwable failure) {
    try {
      Attempt attempt = recorder.find(description);
      if (attempt != null) {
        recorder.judge(attempt, outcome, failure);
      } else if (outcome == Outcome.SKIPPED) {
        skipAll(description);
      } else {
        recorder.report(nameOf(description), outcome, failure);
      }
    } catch (Throwable full) {
      recorder.missed();
    }
  }

  private void skipAll(Description description) {
    if (description.getChildren().isEmpty()) {
      recorder.report(nameOf(description), Outcome.SKIPPED, null);
    }
    for (Description child : description.getChildren()) {
      skipAll(child);
    }
  }

  /** A set of parameters is a suite too, named like "[0]". */
  private static boolean isClass(Description suite) {
    String name = suite.getDisplayName();
    return !name.equals("null") && !name.equals("classes") && !name.startsWith("[");
  }

  /** Parses "method(class)" itself: JUnit before 4.6 has no getters for the parts. */
  private static TestName nameOf(Description description) {
    String text = description.getDisplayName();
    int open = text.lastIndexOf('(');
    if (open < 0 || !text.endsWith(")")) {
      return TestName.ofClass(text);
    }
    String method = text.substring(0, open);
    return new TestName(text.substring(open + 1, text.length() - 1), method, method, 0);
  }
}
