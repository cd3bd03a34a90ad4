package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.Moment;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the levels at each class's edges and after collections, and what each class has leaked.
 */
final class ClassLog {
  /** Two readings this close together would be the same. */
  private static final long SAME_NANOS = 2_000_000;

  final TimeLedger clock = new TimeLedger();
  final Watchers watchers;
  private final CheckpointMeter meter;
  private final LeakLog leaks;
  private final CollectionLog collections;
  private final SpoolWriter spool;
  private final @Nullable Profiler profiler;
  private long @Nullable [] lastEnd;
  private boolean started;
  private boolean ranTest;
  private boolean cutShort;

  ClassLog(
      CheckpointMeter meter,
      LeakLog leaks,
      SpoolWriter spool,
      @Nullable Profiler profiler,
      List<Watcher> watchers) {
    this.watchers = new Watchers(watchers, clock);
    this.profiler = profiler;
    this.meter = meter;
    this.leaks = leaks;
    this.spool = spool;
    collections = new CollectionLog(meter, spool, clock, profiler);
  }

  /**
   * The framework has let go of what it needed for the last class. Of the next, nothing but static
   * initialisers can have run.
   */
  void betweenClasses() {
    if (collections.beforeClass(meter.readMemory())) {
      lastEnd = null;
    }
  }

  /** A start that follows a start replaces it. */
  void start(String testClass) {
    if (!started) {
      started = true;
      collections.beforeClass(meter.readMemory());
    }
    long[] levels = lastEnd;
    lastEnd = null;
    if (levels == null
        || uptime(System.nanoTime()) - CheckpointValue.UPTIME.get(levels) > SAME_NANOS) {
      levels = meter.readAll(spool.bytesWritten());
    }
    ranTest = false;
    collections.classStarted(levels);
    leaks.beginClass(levels);
    clock.classStarted(uptime(System.nanoTime()));
    write(Moment.CLASS_START, testClass, levels);
    watchers.tell(Watchers.Event.CLASS_STARTED);
    if (profiler != null) {
      profiler.classStarted();
    }
  }

  /** Before the test's end record, into which it puts the time before the test. */
  void testEnded(Attempt attempt, boolean othersRun) {
    long[] values = attempt.span.values();
    long start = uptime(attempt.span.startNanos());
    if (attempt.beganAlone) {
      TestValue.BEFORE_TEST_S.set(values, clock.before(start));
    }
    clock.testEnded(start, start + Math.max(0, TestValue.DURATION_S.get(values)), othersRun);
    ranTest = true;
    leaks.testEnded(attempt);
    if (meter.hasUnreadCollection()) {
      write(Moment.COLLECTION, "", meter.readMemory());
    }
  }

  void end(String testClass) {
    long teardown = ranTest ? clock.classEnded(uptime(System.nanoTime())) : Numbers.ABSENT;
    if (!ranTest) {
      clock.disown();
    }
    if (profiler != null) {
      profiler.classEnded(testClass);
    }
    watchers.tell(Watchers.Event.CLASS_ENDED);
    long[] levels = meter.readAll(spool.bytesWritten());
    CheckpointValue.TEARDOWN.set(levels, teardown);
    List<Leak> left = leaks.endClass(levels);
    for (Leak leak : left) {
      spool.leak(leak);
    }
    write(Moment.CLASS_END, testClass, levels);
    // Only now, since a collection closes the descriptors that were leaked.
    boolean collected = (ranTest || !testClass.isEmpty()) && collections.afterClass(levels);
    lastEnd = collected ? null : levels;
    if (profiler != null) {
      long since = System.nanoTime();
      profiler.afterClass(left);
      clock.claim(System.nanoTime() - since);
    }
  }

  void cutShort(String testClass) {
    cutShort = true;
    if (profiler != null) {
      profiler.classEnded(testClass);
    }
    write(Moment.CLASS_CUT_SHORT, testClass, meter.readAll(spool.bytesWritten()));
  }

  void endFork() {
    boolean wanted = leaks.beforeLastCollection();
    if (collections.afterLastClass(meter.readMemory(), wanted)) {
      leaks.afterLastCollection();
    }
    if (!cutShort) {
      collections.listTypesIfGrown();
    }
    write(Moment.FORK_END, "", meter.readAll(spool.bytesWritten()));
  }

  private void write(Moment moment, String testClass, long[] levels) {
    clock.describe(levels);
    CheckpointValue.TIME_COLLECTING.set(levels, collections.ownNanos());
    spool.checkpoint(moment, System.currentTimeMillis(), testClass, levels);
  }

  private long uptime(long nanos) {
    return nanos - meter.originNanos();
  }
}
