package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.TestName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a fork's life into runs of one class each, with its nested classes. Classes that overlap
 * make one run that has no name, and so do tests of which the framework names no class.
 */
final class ClassRuns {
  private final ClassLog log;
  private final RunningTests running;
  private final List<String> open = new ArrayList<>();

  /**
   * Those of the open classes that a pool's worker runs. What the first thread runs only waits for
   * them.
   */
  private final Map<String, Thread> onWorkers = new HashMap<>();

  /** TestNG can run a class's tear-down after it has said that the class is over. */
  private final Set<Thread> tearingDown = new HashSet<>();

  private final Thread firstThread = Thread.currentThread();
  private final List<String> ending = new ArrayList<>();
  private @Nullable Thread thread;

  /** Null between runs. */
  private @Nullable String name;

  private boolean hasRows;
  private boolean prepared;

  ClassRuns(ClassLog log, RunningTests running) {
    this.running = running;
    this.log = log;
  }

  /**
   * Starts the next run early, since JUnit 5 can run static initialisers before it names the class.
   */
  void prepare() {
    if (name == null) {
      log.start("");
      prepared = true;
    }
  }

  /** What follows is a suite's own fixture, and no part of the next class. */
  void unprepare() {
    if (name == null) {
      log.betweenClasses();
    }
    log.clock.disown();
    prepared = false;
  }

  void classStarted(String testClass, boolean nested) {
    settle();
    if (name != null && open.isEmpty() && running.isEmpty()) {
      end();
    }
    if (name == null) {
      begin(testClass);
    } else if (!nested && !belongs(testClass)) {
      if (!hasRows && thread == Thread.currentThread()) {
        // What has started was a suite. Its own fixtures are no member's doing.
        open.clear();
        onWorkers.clear();
        log.clock.disown();
        begin(testClass);
      } else {
        name = "";
      }
    }
    open.add(testClass);
    if (Thread.currentThread() != firstThread) {
      onWorkers.put(testClass, Thread.currentThread());
      running.markOverlapOutside(testClass);
    }
  }

  void tearDownStarted(String testClass) {
    if (Thread.currentThread() != firstThread) {
      tearingDown.add(Thread.currentThread());
      running.markOverlapOutside(testClass);
    }
  }

  void tearDownEnded() {
    tearingDown.remove(Thread.currentThread());
  }

  /** Whether another class may be in one of its fixtures while this test runs. */
  boolean runsBeside(String testClass) {
    if (onWorkers.isEmpty() && tearingDown.isEmpty()) {
      return false;
    }
    tearDownEnded();
    for (Map.Entry<String, Thread> other : onWorkers.entrySet()) {
      if (other.getValue() != Thread.currentThread()
          && !TestName.isWithin(testClass, other.getKey())) {
        return true;
      }
    }
    return !tearingDown.isEmpty();
  }

  void classFinished(String testClass) {
    onWorkers.remove(testClass);
    if (open.remove(testClass)) {
      endIfDone();
    } else {
      log.clock.disown();
    }
  }

  /** TestNG may say so before the tear-down, so the class ends with the next {@link #settle}. */
  void classEnding(String testClass) {
    ending.add(testClass);
  }

  void settle() {
    while (!ending.isEmpty()) {
      classFinished(ending.remove(0));
    }
  }

  /** For each row, whether or not its test runs. */
  void rowStarted(String testClass) {
    if (!ending.isEmpty() && !ending.contains(testClass)) {
      settle();
    }
    if (name == null) {
      begin("");
    } else if (thread != Thread.currentThread() && !belongs(testClass)) {
      name = "";
    }
    hasRows = true;
  }

  /** If the provider has thrown, no tear-down can be relied on. */
  void finish(@Nullable Throwable thrown) {
    String last = name;
    if (last != null && thrown == null) {
      end();
    }
    log.watchers.tell(Watchers.Event.FORK_ENDING, Leak.NO_TEST, thrown);
    if (last != null && thrown != null) {
      log.cutShort(last);
    }
    log.endFork();
  }

  private boolean belongs(String testClass) {
    return TestName.isWithin(testClass, String.valueOf(name)) || open.contains(testClass);
  }

  private void begin(String testClass) {
    if (!testClass.isEmpty()) {
      log.betweenClasses();
    }
    if (!prepared) {
      log.start(testClass);
    }
    prepared = false;
    name = testClass;
    thread = Thread.currentThread();
    hasRows = false;
  }

  private void endIfDone() {
    if (open.isEmpty() && running.isEmpty()) {
      end();
    }
  }

  private void end() {
    String ended = String.valueOf(name);
    name = null;
    log.end(ended);
  }
}
