package dev.resourcemon.internal.fork.framework;

import dev.resourcemon.internal.spool.Outcome;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.testng.IConfigurationListener;
import org.testng.IInvokedMethod;
import org.testng.IInvokedMethodListener;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestResult;

/**
 * Hears TestNG's tests with their {@code @BeforeMethod} and {@code @AfterMethod}, which fall
 * outside Surefire's events. Every method is implemented, since TestNG 6 has no defaults. An
 * exception from a listener would fail the test, so nothing may escape from here.
 */
public final class TestNgListener
    implements ITestListener, IInvokedMethodListener, IConfigurationListener {
  private enum Event {
    CONFIGURATION_STARTED,
    CONFIGURATION_ENDED,
    CONFIGURATION_FAILED,
    TEST_STARTED,
    TEST_PASSED,
    TEST_FAILED,
    TEST_SKIPPED
  }

  private final @Nullable ListenerState fork = ListenerState.current();
  private final Map<Thread, TestNgThread> threads = new ConcurrentHashMap<>();
  private final AtomicInteger contexts = new AtomicInteger();

  @Override
  public void onStart(ITestContext context) {
    contexts.incrementAndGet();
    listen();
  }

  @Override
  public void onFinish(ITestContext context) {
    try {
      if (contexts.decrementAndGet() == 0) {
        for (TestNgThread thread : threads.values()) {
          thread.settle();
        }
        threads.clear();
        if (fork != null) {
          fork.recorder().settleClasses();
        }
      }
    } catch (Throwable ignored) {
      // The recorder writes the end even when a reading fails.
    }
  }

  @Override
  public void beforeInvocation(IInvokedMethod method, ITestResult result) {
    if (method.isConfigurationMethod()) {
      handle(Event.CONFIGURATION_STARTED, result);
    }
  }

  @Override
  public void afterInvocation(IInvokedMethod method, ITestResult result) {}

  @Override
  public void onConfigurationSuccess(ITestResult result) {
    handle(Event.CONFIGURATION_ENDED, result);
  }

  @Override
  public void onConfigurationSkip(ITestResult result) {
    handle(Event.CONFIGURATION_ENDED, result);
  }

  @Override
  public void onConfigurationFailure(ITestResult result) {
    handle(Event.CONFIGURATION_FAILED, result);
  }

  @Override
  public void onTestStart(ITestResult result) {
    handle(Event.TEST_STARTED, result);
  }

  @Override
  public void onTestSuccess(ITestResult result) {
    handle(Event.TEST_PASSED, result);
  }

  /** Surefire counts it as passed. */
  @Override
  public void onTestFailedButWithinSuccessPercentage(ITestResult result) {
    handle(Event.TEST_PASSED, result);
  }

  @Override
  public void onTestFailure(ITestResult result) {
    handle(Event.TEST_FAILED, result);
  }

  @Override
  public void onTestSkipped(ITestResult result) {
    handle(Event.TEST_SKIPPED, result);
  }

  private void listen() {
    if (fork != null) {
      fork.setFrameworkListens();
      fork.setTestNgListens(true);
    }
  }

  private void handle(Event event, ITestResult result) {
    if (fork == null) {
      return;
    }
    try {
      listen();
      TestNgThread thread = threads.get(Thread.currentThread());
      if (thread == null) {
        thread = new TestNgThread(fork);
        threads.put(Thread.currentThread(), thread);
      }
      switch (event) {
        case CONFIGURATION_STARTED:
          thread.configurationStarted(result);
          break;
        case CONFIGURATION_ENDED:
        case CONFIGURATION_FAILED:
          thread.configurationEnded(result, event == Event.CONFIGURATION_FAILED);
          break;
        case TEST_STARTED:
          thread.testStarted(result);
          break;
        case TEST_PASSED:
          thread.testEnded(result, Outcome.PASSED);
          break;
        case TEST_FAILED:
          thread.testEnded(result, Outcome.FAILED);
          break;
        case TEST_SKIPPED:
          thread.testEnded(result, Outcome.SKIPPED);
          break;
      }
      // Time-outs and thread pools can make a thread for every test.
      if (thread.isIdle()) {
        threads.remove(Thread.currentThread());
      }
    } catch (Throwable full) {
      if (event == Event.TEST_STARTED) {
        fork.recorder().missed();
      }
    }
  }
}
