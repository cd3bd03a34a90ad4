package dev.resourcemon.internal.fork.framework;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.testng.IClassListener;
import org.testng.IMethodInstance;
import org.testng.ITestClass;

/** Hears where TestNG's classes begin and end, from TestNG 6.9.10. Nothing may escape from here. */
public final class TestNgClassListener implements IClassListener {
  private final @Nullable ListenerState fork = ListenerState.current();

  /** A class with a factory is announced once for each instance. */
  private final Set<String> running = ConcurrentHashMap.newKeySet();

  private final AtomicReference<@Nullable ITestClass> latest = new AtomicReference<>();

  @Override
  public void onBeforeClass(ITestClass testClass) {
    try {
      String name = testClass.getRealClass().getName();
      if (fork != null && running.add(name)) {
        fork.recorder().classStarted(name, false);
      }
    } catch (Throwable ignored) {
      // It costs the class's figures at most.
    }
  }

  @Override
  public void onAfterClass(ITestClass testClass) {
    try {
      String name = testClass.getRealClass().getName();
      if (fork != null && running.remove(name)) {
        fork.recorder().classEnding(name);
      }
    } catch (Throwable ignored) {
      // The end of the fork ends the class too.
    }
  }

  /**
   * As TestNG up to 6.9.12 calls it, which is around every method. A class that is ending lasts
   * until another begins, so its further methods need no word.
   */
  public void onBeforeClass(ITestClass testClass, IMethodInstance method) {
    if (latest.getAndSet(testClass) != testClass) {
      onBeforeClass(testClass);
    }
  }

  public void onAfterClass(ITestClass testClass, IMethodInstance method) {
    onAfterClass(testClass);
  }
}
