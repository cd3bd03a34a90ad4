package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.spool.Note;
import dev.resourcemon.internal.spool.OutOfMemory;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures the tests of one fork and writes them to its spool. All listeners feed one recorder,
 * from any thread. It keeps nothing of a test that has ended.
 */
public final class Recorder {
  private final TestMeter meter;
  private final SpoolWriter spool;
  private final TestLog testLog;
  private final ClassSetUps setUps;
  private final ClassLog classLog;
  private final ClassRuns classes;
  private final RunningTests running = new RunningTests();
  private final @Nullable Profiler profiler;
  private long sequence;

  public Recorder(TestMeter meter, CheckpointMeter levels, SpoolWriter spool, Reruns reruns) {
    this(meter, levels, spool, reruns, null, Collections.emptyList());
  }

  public Recorder(
      TestMeter meter,
      CheckpointMeter levels,
      SpoolWriter spool,
      Reruns reruns,
      @Nullable Profiler profiler,
      List<Watcher> watchers) {
    this.profiler = profiler;
    this.meter = meter;
    this.spool = spool;
    testLog = new TestLog(spool, reruns);
    this.setUps = new ClassSetUps(meter, spool);
    classLog = new ClassLog(levels, new LeakLog(meter, spool), spool, profiler, watchers);
    classes = new ClassRuns(classLog, running);
    warmUp();
  }

  /** Loads classes now, not during the first test, or when a test has filled the heap. */
  private void warmUp() {
    Attempt attempt = new Attempt(0, this, TestName.ofClass(""));
    meter.before(attempt.span);
    meter.start(attempt.span, 0);
    meter.stop(attempt.span, 0);
    meter.after(attempt.span, true);
    OutOfMemory.ofMessage("");
  }

  /** A nested class is part of the one that is running, whatever its name. */
  public synchronized void classStarted(String testClass, boolean nested) {
    long nanos = System.nanoTime();
    long allocation = meter.allocation(Thread.currentThread());
    classes.classStarted(testClass, nested);
    setUps.leaveOut(
        System.nanoTime() - nanos, meter.allocation(Thread.currentThread()) - allocation);
    startSetUp(testClass, nested);
  }

  public synchronized void classFinished(String testClass) {
    setUps.finish(testClass);
    classes.classFinished(testClass);
  }

  /** The class ends when its tear-down has: with the next class, or with {@link #settleClasses}. */
  public synchronized void classEnding(String testClass) {
    Attempt waiting = running.here();
    if (waiting != null && waiting.stopped) {
      // It waits for a tear-down method that will not come.
      close(waiting);
    }
    setUps.finish(testClass);
    classes.classEnding(testClass);
  }

  public synchronized void settleClasses() {
    classes.settle();
    classes.unprepare();
  }

  /** For a framework that shows a class's set-up methods, but perhaps not the class. */
  public synchronized void setUpStarted(String testClass) {
    startSetUp(testClass, false);
  }

  private void startSetUp(String testClass, boolean nested) {
    setUps.start(++sequence, testClass, nested);
    if (profiler != null) {
      profiler.setUpStarted(testClass);
    }
  }

  /** For a framework that shows a class's tear-down methods. */
  public synchronized void tearDownStarted(String testClass) {
    classes.tearDownStarted(testClass);
  }

  /** A set-up that is still open has led to no test. */
  public synchronized void tearDownEnded(String testClass) {
    classes.tearDownEnded();
    setUps.finish(testClass);
  }

  public synchronized void markClassBoundary() {
    classes.prepare();
    setUps.markBoundary();
  }

  /** Takes the before-values and writes the start record. {@link #find} knows it by the key. */
  public synchronized Attempt open(Object key, TestName name) {
    Attempt attempt = new Attempt(++sequence, key, name);
    classes.rowStarted(name.testClass());
    chargeSetUp(attempt);
    classLog.watchers.tell(Watchers.Event.TEST_STARTING, attempt.sequence, null);
    return admit(attempt);
  }

  /** Opens a test in the place of one that has turned out to be its container. */
  public synchronized Attempt replace(Attempt container, Object key, TestName name) {
    running.remove(container);
    Attempt attempt = new Attempt(container.sequence, key, name);
    for (TestValue metric :
        new TestValue[] {TestValue.CLASS_SETUP_S, TestValue.CLASS_SETUP_ALLOC_BYTES}) {
      metric.set(attempt.span.values(), metric.get(container.span.values()));
    }
    return admit(attempt);
  }

  private void chargeSetUp(Attempt attempt) {
    setUps.chargeTo(attempt.name.testClass(), attempt.span.values());
    if (running.isEmpty()) {
      classLog.clock.claim(TestValue.CLASS_SETUP_S.get(attempt.span.values()));
    }
  }

  private Attempt admit(Attempt attempt) {
    running.markOverlap(attempt);
    attempt.overlapped |= classes.runsBeside(attempt.name.testClass());
    if (profiler != null) {
      boolean endsSetUp = TestValue.CLASS_SETUP_S.get(attempt.span.values()) >= 0;
      attempt.profiled = profiler.testOpened(attempt.sequence, attempt.name.testClass(), endsSetUp);
    }
    meter.before(attempt.span);
    testLog.start(attempt, false);
    running.add(attempt);
    return attempt;
  }

  /** Gives its real name to a test that was opened by its set-up method. */
  public synchronized void rename(Attempt attempt, TestName name, boolean retry) {
    attempt.name = name;
    testLog.start(attempt, retry);
  }

  /** Starts the counters, unless they run. The caller then does nothing more before the test. */
  public synchronized void start(Attempt attempt) {
    if (!attempt.started) {
      attempt.started = true;
      if (attempt.profiled != null) {
        attempt.profiled.start();
      }
      meter.start(attempt.span, spool.bytesWritten());
    }
  }

  /** Reads the counters. A later call reads them again. */
  public synchronized void stop(Attempt attempt) {
    attempt.stopped = true;
    meter.stop(attempt.span, spool.bytesWritten());
    if (attempt.profiled != null) {
      attempt.profiled.stop();
    }
  }

  /** Starts this thread's test, once Surefire has done its own work for the start. */
  public synchronized void startHere() {
    Attempt attempt = here();
    if (attempt != null) {
      start(attempt);
    }
  }

  /** Stops this thread's test, before Surefire does its own work for the end. */
  public synchronized void stopHere() {
    Attempt attempt = here();
    // A worker that waits inside one test may run another, whose end this would then be.
    if (attempt != null && !attempt.stopped && !attempt.overlapped) {
      stop(attempt);
    }
  }

  /** The latest test that this thread opened and has not closed. */
  public synchronized @Nullable Attempt here() {
    return running.here();
  }

  /** The open test with this key; of several, the one on this thread. */
  public synchronized @Nullable Attempt find(Object key) {
    return running.find(key);
  }

  /** A test has passed unless this says otherwise. The worst outcome counts. */
  public synchronized void judge(Attempt attempt, Outcome outcome, @Nullable Throwable failure) {
    attempt.outcome = attempt.outcome.worse(outcome);
    if (failure != null && attempt.outOfMemory == null && outcome.isFailure()) {
      attempt.failure = failure;
      attempt.outOfMemory = OutOfMemory.in(failure);
    }
  }

  /** Takes the after-values and writes the end record, the latter even if the former fails. */
  public synchronized void close(Attempt attempt) {
    if (!running.remove(attempt)) {
      return;
    }
    try {
      if (!attempt.stopped) {
        stop(attempt);
      }
      meter.after(attempt.span, !attempt.overlapped);
      classLog.testEnded(attempt, !running.isEmpty());
      if (attempt.profiled != null) {
        attempt.profiled.end(
            attempt.name, attempt.span.values(), attempt.overlapped, !running.isEmpty());
      }
    } finally {
      testLog.end(attempt);
      classLog.watchers.tell(Watchers.Event.TEST_ENDED, attempt.sequence, attempt.failure);
    }
  }

  /** Forgets a start that led to no test. */
  public synchronized void discard(Attempt attempt) {
    running.remove(attempt);
    spool.drop(attempt.sequence);
  }

  /** Records what has an end but no start: a skipped test, or a class that failed. */
  public synchronized void report(TestName name, Outcome outcome, @Nullable Throwable failure) {
    Attempt attempt = new Attempt(++sequence, this, name);
    judge(attempt, outcome, failure);
    classes.rowStarted(name.testClass());
    if (outcome == Outcome.SKIPPED) {
      TestValue.DURATION_S.set(attempt.span.values(), 0);
    } else {
      chargeSetUp(attempt);
    }
    meter.before(attempt.span);
    testLog.start(attempt, false);
    try {
      meter.after(attempt.span, false);
    } finally {
      testLog.end(attempt);
      classLog.watchers.tell(Watchers.Event.TEST_ENDED, attempt.sequence, attempt.failure);
    }
  }

  /** Counts a test whose start could not be recorded, most likely because the heap was full. */
  public synchronized void missed() {
    spool.countUnrecorded();
  }

  /** The provider has returned. */
  public synchronized void finish() {
    setUps.finishAll();
    try {
      classes.finish(null);
    } finally {
      spool.finish();
    }
  }

  /**
   * The provider has thrown, as JUnit 5 does on an OutOfMemoryError. Its running tests have
   * crashed.
   */
  public synchronized void fail(Throwable failure) {
    try {
      OutOfMemory kind = OutOfMemory.in(failure);
      if (kind != null) {
        spool.note(Note.OUT_OF_MEMORY, kind.name());
      }
    } finally {
      classes.finish(failure);
    }
  }
}
