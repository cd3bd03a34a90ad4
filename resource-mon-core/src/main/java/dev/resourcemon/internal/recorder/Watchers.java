package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.spool.Leak;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls each watcher, and keeps its time and its faults away from the tests. */
final class Watchers {
  enum Event {
    CLASS_STARTED,
    TEST_STARTING,
    TEST_ENDED,
    CLASS_ENDED,
    FORK_ENDING
  }

  private final Watcher[] all;
  private final TimeLedger clock;

  Watchers(List<Watcher> all, TimeLedger clock) {
    this.all = all.toArray(new Watcher[0]);
    this.clock = clock;
  }

  void tell(Event event) {
    tell(event, Leak.NO_TEST, null);
  }

  void tell(Event event, long test, @Nullable Throwable failure) {
    long since = System.nanoTime();
    for (Watcher watcher : all) {
      try {
        if (event == Event.CLASS_STARTED) {
          watcher.classStarted();
        } else if (event == Event.TEST_STARTING) {
          watcher.testStarting(test);
        } else if (event == Event.TEST_ENDED) {
          watcher.testEnded(test, failure);
        } else if (event == Event.CLASS_ENDED) {
          watcher.classEnded();
        } else {
          watcher.forkEnding(failure);
        }
      } catch (Throwable unseen) {
        // Its observations are absent.
      }
    }
    clock.claim(System.nanoTime() - since);
  }
}
