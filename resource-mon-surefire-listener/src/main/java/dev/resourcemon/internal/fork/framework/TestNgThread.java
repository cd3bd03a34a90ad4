package dev.resourcemon.internal.fork.framework;

import dev.resourcemon.internal.recorder.Attempt;
import dev.resourcemon.internal.recorder.Recorder;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.TestName;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.SkipException;
import org.testng.annotations.AfterMethod;

/**
 * Joins one thread's TestNG events into tests: set-up methods, the test, tear-down methods. TestNG
 * 6 reports the result after the tear-down and TestNG 7 before it, and neither says when all is
 * done.
 */
final class TestNgThread {
  private final ListenerState fork;
  private final Recorder recorder;
  private @Nullable Attempt attempt;
  private @Nullable String id;
  private boolean hasResult;
  private int tearDowns;
  private int expectedTearDowns;
  private @Nullable String retrying;

  TestNgThread(ListenerState fork) {
    this.fork = fork;
    this.recorder = fork.recorder();
  }

  synchronized void configurationStarted(ITestResult result) {
    ITestNGMethod method = result.getMethod();
    if (method.isAfterMethodConfiguration()) {
      return;
    }
    if (hasResult || !method.isBeforeMethodConfiguration()) {
      settle();
    }
    if (method.isBeforeSuiteConfiguration()
        || method.isBeforeTestConfiguration()
        || method.isAfterTestConfiguration()
        || method.isAfterSuiteConfiguration()) {
      recorder.settleClasses();
    } else if (method.isAfterClassConfiguration()) {
      recorder.tearDownStarted(classOf(result));
    } else if (method.isBeforeClassConfiguration()) {
      recorder.setUpStarted(classOf(result));
    } else if (method.isBeforeMethodConfiguration() && attempt == null) {
      // Which test it prepares is not known yet.
      open(nameOf(result, false));
    }
  }

  synchronized void configurationEnded(ITestResult result, boolean failed) {
    ITestNGMethod method = result.getMethod();
    Attempt current = attempt;
    if (method.isAfterMethodConfiguration() && current != null) {
      recorder.stop(current);
      tearDowns++;
      settleIfComplete();
    }
    if (failed) {
      recorder.report(nameOf(result, false), failureOf(result), result.getThrowable());
    }
    if (method.isAfterClassConfiguration()) {
      recorder.tearDownEnded(classOf(result));
    }
  }

  synchronized Attempt testStarted(ITestResult result) {
    if (id != null) {
      settle();
    }
    TestName name = nameOf(result, true);
    boolean retry = name.id().equals(retrying);
    retrying = null;
    Attempt current = attempt;
    if (current == null) {
      current = recorder.open(this, name);
    }
    if (attempt != null || retry) {
      recorder.rename(current, name, retry);
    }
    attempt = current;
    id = name.id();
    expectedTearDowns = 0;
    for (ITestNGMethod tearDown : result.getMethod().getTestClass().getAfterTestMethods()) {
      expectedTearDowns += tearDown.getEnabled() && isFor(tearDown, result.getMethod()) ? 1 : 0;
    }
    recorder.start(current);
    return current;
  }

  synchronized void testEnded(ITestResult result, Outcome reported) {
    Attempt current = attempt;
    boolean hasStart = current != null && id != null && !hasResult;
    if (current == null || !hasStart) {
      current = testStarted(result);
    }
    recorder.stop(current);
    // TestNG calls an attempt that it will retry skipped, but it failed.
    boolean retried = reported == Outcome.SKIPPED && hasStart && wasRetried(result);
    recorder.judge(
        current,
        retried || reported == Outcome.FAILED ? failureOf(result) : reported,
        result.getThrowable());
    retrying = retried ? id : null;
    hasResult = true;
    settleIfComplete();
  }

  /** Closes the test in hand. Set-up that led to no test is dropped. */
  synchronized void settle() {
    Attempt current = attempt;
    boolean isTest = id != null;
    attempt = null;
    id = null;
    hasResult = false;
    tearDowns = 0;
    if (current != null && isTest) {
      recorder.close(current);
    } else if (current != null) {
      recorder.discard(current);
    }
  }

  synchronized boolean isIdle() {
    return attempt == null && retrying == null;
  }

  private void open(TestName name) {
    Attempt opened = recorder.open(this, name);
    attempt = opened;
    recorder.start(opened);
  }

  private void settleIfComplete() {
    if (hasResult && tearDowns >= expectedTearDowns) {
      settle();
    }
  }

  /** Surefire's own TestNG provider calls every exception a failure. */
  private Outcome failureOf(ITestResult result) {
    boolean failed =
        fork.provider() == ListenerState.Provider.TESTNG
            || result.getThrowable() instanceof AssertionError;
    return failed ? Outcome.FAILED : Outcome.ERROR;
  }

  /** TestNG reports nothing of a tear-down that is only for other groups. */
  private static boolean isFor(ITestNGMethod tearDown, ITestNGMethod test) {
    Method method = tearDown.getConstructorOrMethod().getMethod();
    AfterMethod annotation = method == null ? null : method.getAnnotation(AfterMethod.class);
    try {
      return annotation == null
          || annotation.onlyForGroups().length == 0
          || !Collections.disjoint(
              Arrays.asList(annotation.onlyForGroups()), Arrays.asList(test.getGroups()));
    } catch (LinkageError olderTestNg) {
      return true;
    }
  }

  private static boolean wasRetried(ITestResult result) {
    try {
      return result.wasRetried();
    } catch (LinkageError testNg6) {
      Throwable cause = result.getThrowable();
      return cause != null
          && !(cause instanceof SkipException)
          && call(result.getMethod(), "getRetryAnalyzer") != null;
    }
  }

  /** TestNG runs JUnit's tests too, and then gives JUnit's Description as the instance. */
  private static String classOf(ITestResult result) {
    Object instance = result.getInstance();
    boolean isJUnit =
        instance != null && instance.getClass().getName().equals("org.junit.runner.Description");
    Object described = instance != null && isJUnit ? call(instance, "getClassName") : null;
    if (described != null) {
      return described.toString();
    }
    return (instance != null ? instance.getClass() : result.getMethod().getRealClass()).getName();
  }

  /** Never calls the arguments' toString: that would run the user's code. */
  private static TestName nameOf(ITestResult result, boolean isTest) {
    Method method = result.getMethod().getConstructorOrMethod().getMethod();
    String member = result.getMethod().getMethodName();
    if (isTest && method != null && method.getParameterCount() > 0) {
      StringJoiner signature = new StringJoiner(", ", member + "(", ")");
      for (Class<?> type : method.getParameterTypes()) {
        signature.add(type.getSimpleName());
      }
      // TestNG 6 cannot say whether a method has a data provider.
      boolean hasRows = !Objects.equals(call(result.getMethod(), "isDataDriven"), false);
      Object row = hasRows ? call(result, "getParameterIndex") : null;
      member = row == null ? signature.toString() : signature + "[" + row + "]";
    }
    String display = result.getName();
    return new TestName(classOf(result), member, display == null ? member : display, 0);
  }

  private static @Nullable Object call(Object target, String getter) {
    try {
      return target.getClass().getMethod(getter).invoke(target);
    } catch (ReflectiveOperationException missing) {
      return null;
    }
  }
}
