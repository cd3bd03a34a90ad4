package dev.resourcemon.internal.fork;

import dev.resourcemon.internal.fork.agent.RunListenerHooks;
import dev.resourcemon.internal.fork.framework.ListenerState;
import dev.resourcemon.internal.recorder.Attempt;
import dev.resourcemon.internal.recorder.Recorder;
import dev.resourcemon.internal.recorder.Reruns;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.TestName;
import org.jspecify.annotations.Nullable;

/**
 * Our RunListener. It starts a test's counters after Surefire's own listener has handled the start,
 * and stops them before that handles the end. Where no framework listener names the tests (JUnit 3,
 * POJO tests, a provider of the user's), it opens and closes them too. It never throws.
 */
final class SurefireEvents implements RunListenerHooks.Listener {
  private final ListenerState fork;
  private final Recorder recorder;
  private final Reruns reruns;
  private String lastFailed = "";

  SurefireEvents(ListenerState fork, Reruns reruns) {
    this.fork = fork;
    this.recorder = fork.recorder();
    this.reruns = reruns;
  }

  @Override
  public void beforeSurefire(String event, Object entry) {
    try {
      Outcome outcome = outcomeOf(event);
      if (outcome == null || fork.testNgListens()) {
        return;
      }
      if (!fork.frameworkListens()) {
        recorder.stopHere();
        end(nameOf(entry), outcome, outcome.isFailure() ? failureOf(entry) : null);
      } else if (!event.equals("testSkipped")) {
        recorder.stopHere();
        if (outcome == Outcome.ERROR && fork.provider() == ListenerState.Provider.JUNIT4) {
          fork.setUnclaimedError(true);
        }
      }
    } catch (Throwable ignored) {
      // The recorder writes a test's end even when a reading fails.
    }
  }

  @Override
  public void afterSurefire(String event, Object entry) {
    try {
      if (event.equals("testStarting")) {
        noteRunMode(entry);
        starting(entry);
      } else if (event.equals("testSetStarting")) {
        noteRunMode(entry);
        if (setsAreClasses()) {
          recorder.classStarted(classOf(entry), false);
        } else {
          // A node that is both a class and a test has only this event.
          recorder.startHere();
        }
      } else if (event.equals("testSetCompleted") && setsAreClasses()) {
        setCompleted(classOf(entry));
      }
    } catch (Throwable ignored) {
      // It costs a class's set-up figures at most; starting counts a test that it misses.
    }
  }

  private void starting(Object entry) {
    if (fork.frameworkListens()) {
      recorder.startHere();
      return;
    }
    try {
      lastFailed = "";
      TestName name = nameOf(entry);
      recorder.start(recorder.open(name.id(), name));
    } catch (Throwable full) {
      recorder.missed();
    }
  }

  private void end(TestName name, Outcome outcome, @Nullable Throwable failure) {
    Attempt attempt = recorder.find(name.id());
    if (attempt == null && outcome != Outcome.SKIPPED) {
      // Some providers name a test differently at its end.
      attempt = recorder.here();
    }
    if (attempt != null) {
      recorder.judge(attempt, outcome, failure);
      recorder.close(attempt);
    } else if (!name.id().equals(lastFailed)) {
      recorder.report(name, outcome, failure);
    }
    // A test that fails in two ways has two end events.
    lastFailed = outcome.isFailure() ? name.id() : "";
  }

  private void setCompleted(String testClass) {
    // surefire-junit4 reports by itself a class whose runner threw.
    if (fork.hasUnclaimedError()) {
      fork.setUnclaimedError(false);
      Attempt cutShort = recorder.here();
      if (cutShort == null) {
        recorder.report(TestName.ofClass(testClass), Outcome.ERROR, null);
      } else {
        recorder.judge(cutShort, Outcome.ERROR, null);
        recorder.close(cutShort);
      }
    }
    recorder.classFinished(testClass);
  }

  /** The other providers announce a class late, or announce the whole suite as one. */
  private boolean setsAreClasses() {
    return fork.provider() == ListenerState.Provider.JUNIT4
        || fork.provider() == ListenerState.Provider.OTHER;
  }

  private void noteRunMode(Object entry) {
    if (reruns.isEnabled() && fork.provider() != ListenerState.Provider.JUNIT_CORE) {
      Object mode = Getters.ask(entry, "getRunMode");
      if (mode != null) {
        reruns.announce(mode.toString().startsWith("RERUN"));
      }
    }
  }

  private static @Nullable Outcome outcomeOf(String event) {
    switch (event) {
      case "testSucceeded":
        return Outcome.PASSED;
      case "testFailed":
        return Outcome.FAILED;
      case "testError":
        return Outcome.ERROR;
      case "testSkipped":
      case "testAssumptionFailure":
        return Outcome.SKIPPED;
      default:
        return null;
    }
  }

  private static @Nullable Throwable failureOf(Object entry) {
    Object wrapper = Getters.ask(Getters.ask(entry, "getStackTraceWriter"), "getThrowable");
    Object failure = Getters.ask(wrapper, "getTarget");
    return failure instanceof Throwable ? (Throwable) failure : null;
  }

  /** Surefire 2.x has the class as the name, and the provider's class as the source. */
  private static String classOf(Object setEntry) {
    String name = text(setEntry, "getName");
    return name.isEmpty() ? text(setEntry, "getSourceName") : name;
  }

  private static TestName nameOf(Object entry) {
    String testClass = text(entry, "getSourceName");
    String member = text(entry, "getName");
    // Surefire 2.x says method(class).
    int open = member.lastIndexOf('(');
    if (open > 0
        && member.endsWith(")")
        && (member.endsWith("(" + testClass + ")") || member.indexOf('.', open) > 0)) {
      testClass = member.substring(open + 1, member.length() - 1);
      member = member.substring(0, open);
    }
    if (member.isEmpty() || member.equals(testClass)) {
      return TestName.ofClass(testClass);
    }
    String display = text(entry, "getNameText");
    return new TestName(testClass, member, display.isEmpty() ? member : display, 0);
  }

  private static String text(Object entry, String getter) {
    Object value = Getters.ask(entry, getter);
    return value == null ? "" : value.toString();
  }
}
