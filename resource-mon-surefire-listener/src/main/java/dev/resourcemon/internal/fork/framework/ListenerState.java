package dev.resourcemon.internal.fork.framework;

import dev.resourcemon.internal.recorder.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * What the listeners of this fork share. Test frameworks make their listeners by class name, so
 * this is the one piece of static state; it lives as long as the fork.
 */
public final class ListenerState {
  /** Which provider Surefire chose. */
  public enum Provider {
    JUNIT_PLATFORM,
    JUNIT4,
    /** surefire-junit47, for parallel runs and categories. It reports tests late. */
    JUNIT_CORE,
    TESTNG,
    OTHER;

    public static Provider of(String className) {
      switch (className.substring(className.lastIndexOf('.') + 1)) {
        case "JUnitPlatformProvider":
          return JUNIT_PLATFORM;
        case "JUnit4Provider":
          return JUNIT4;
        case "JUnitCoreProvider":
          return JUNIT_CORE;
        case "TestNGProvider":
          return TESTNG;
        default:
          return OTHER;
      }
    }
  }

  private static volatile @Nullable ListenerState current;

  private final Recorder recorder;
  private final Provider provider;
  private volatile boolean frameworkListens;
  private volatile boolean testNgListens;
  private volatile boolean unclaimedError;

  private ListenerState(Recorder recorder, Provider provider) {
    this.recorder = recorder;
    this.provider = provider;
  }

  public static ListenerState begin(Recorder recorder, Provider provider) {
    ListenerState fork = new ListenerState(recorder, provider);
    current = fork;
    return fork;
  }

  /** Null in a JVM or class loader that a test made for itself. */
  public static @Nullable ListenerState current() {
    return current;
  }

  public Recorder recorder() {
    return recorder;
  }

  public Provider provider() {
    return provider;
  }

  /** Whether a framework's listener opens and closes the tests. If not, Surefire's events do. */
  public boolean frameworkListens() {
    return frameworkListens;
  }

  public void setFrameworkListens() {
    frameworkListens = true;
  }

  /** Whether TestNG is running with our listener, which alone knows where its tests end. */
  public boolean testNgListens() {
    return testNgListens;
  }

  public void setTestNgListens(boolean listens) {
    testNgListens = listens;
  }

  /** Whether Surefire has reported an error that the framework's listener has not. */
  public boolean hasUnclaimedError() {
    return unclaimedError;
  }

  public void setUnclaimedError(boolean unclaimed) {
    unclaimedError = unclaimed;
  }
}
