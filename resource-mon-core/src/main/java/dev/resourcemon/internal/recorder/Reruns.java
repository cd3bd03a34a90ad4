package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.spool.TestName;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells one of Surefire's reruns from a second test that has the same name. */
public final class Reruns {
  private final boolean enabled;
  private final Set<String> failed = new HashSet<>();
  private volatile @Nullable Boolean announced;

  public Reruns(boolean enabled) {
    this.enabled = enabled;
  }

  public boolean isEnabled() {
    return enabled;
  }

  /** From 3.0.0-M6, Surefire says whether it is rerunning. */
  public void announce(boolean rerunning) {
    announced = rerunning;
  }

  void noteFailure(TestName name) {
    if (enabled) {
      failed.add(name.id());
    }
  }

  boolean isRerun(TestName name) {
    Boolean rerunning = announced;
    if (rerunning != null) {
      return rerunning;
    }
    // When a class fails as a whole, all its tests run again.
    return !failed.isEmpty() && (failed.contains(name.id()) || failed.contains(name.testClass()));
  }
}
