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
  private final SpoolWriter spool;
  private final @Nullable Profiler profiler;
  private long @Nullable [] lastEnd;
  private boolean ranTest;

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
  }

  /** A start that follows a start replaces it. */
  void start(String testClass) {
    if (profiler != null) {
      profiler.beforeClass();
    }
    long[] levels = lastEnd;
    lastEnd = null;
    if (levels == null
        || uptime(System.nanoTime()) - CheckpointValue.UPTIME.get(levels) > SAME_NANOS) {
      levels = meter.readAll(spool.bytesWritten());
    }
    ranTest = false;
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
    if (!attempt.overlapped) {
      leaks.chargeTo(attempt.sequence, attempt.span);
    }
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
    if (profiler == null) {
      write(Moment.CLASS_END, testClass, levels);
      lastEnd = levels;
    } else {
      endProfiled(profiler, testClass, levels, left);
    }
  }

  /** The leaks are known by now. A collection would have closed the descriptors among them. */
  private void endProfiled(Profiler active, String testClass, long[] levels, List<Leak> left) {
    long since = System.nanoTime();
    active.collect();
    long[] memory = meter.readMemory();
    for (int i = 0; i < levels.length; i++) {
      levels[i] = memory[i] == Numbers.ABSENT ? levels[i] : memory[i];
    }
    write(Moment.CLASS_END, testClass, levels);
    active.afterClass(left);
    clock.claim(System.nanoTime() - since);
  }

  void cutShort(String testClass) {
    if (profiler != null) {
      profiler.classEnded(testClass);
      profiler.collect();
    }
    write(Moment.CLASS_CUT_SHORT, testClass, meter.readAll(spool.bytesWritten()));
  }

  void endFork() {
    long[] before = meter.readMemory();
    write(Moment.COLLECTION, "", before);
    if (meter.collectIfGrown(before) && profiler != null) {
      // This one is not turned off by the fork's options.
      profiler.collect();
    }
    write(Moment.FORK_END, "", meter.readAll(spool.bytesWritten()));
  }

  private void write(Moment moment, String testClass, long[] levels) {
    clock.describe(levels);
    spool.checkpoint(moment, System.currentTimeMillis(), testClass, levels);
  }

  private long uptime(long nanos) {
    return nanos - meter.originNanos();
  }
}
