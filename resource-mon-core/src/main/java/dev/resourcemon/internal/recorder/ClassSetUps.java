package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The classes that have started but have not reached their first test. Each has a start record, so
 * that a death in the meantime names it. Its cost goes on that first test's row.
 */
final class ClassSetUps {
  private static final class SetUp {
    final Thread thread = Thread.currentThread();
    long nanos = System.nanoTime();
    long allocation;
    final long testsSoFar;

    SetUp(long allocation, long testsSoFar) {
      this.allocation = allocation;
      this.testsSoFar = testsSoFar;
    }
  }

  private static final class Open {
    final long sequence;
    final String testClass;
    final SetUp since;

    Open(long sequence, String testClass, SetUp since) {
      this.sequence = sequence;
      this.testClass = testClass;
      this.since = since;
    }
  }

  private final TestMeter meter;
  private final SpoolWriter spool;
  private final List<Open> open = new ArrayList<>();
  private @Nullable SetUp boundary;
  private @Nullable Thread onlyThread;
  private boolean manyThreads;
  private long tests;

  ClassSetUps(TestMeter meter, SpoolWriter spool) {
    this.meter = meter;
    this.spool = spool;
  }

  /**
   * Notes that whatever this thread does next belongs to the next class. JUnit 5 can run a class's
   * static initialisers before it reports the class.
   */
  void markBoundary() {
    noteThread();
    boundary = now();
  }

  /** Takes work of our own, such as a collection, out of the set-up that began at the boundary. */
  void leaveOut(long nanos, long allocation) {
    if (boundary != null && boundary.thread == Thread.currentThread()) {
      boundary.nanos += nanos;
      boundary.allocation += allocation;
    }
  }

  /** Only a nested class takes over the set-up of the one around it. A suite's is nobody's. */
  void start(long sequence, String testClass, boolean nested) {
    noteThread();
    Open outer = find(testClass);
    if (outer != null && outer.testClass.equals(testClass)) {
      return;
    }
    boolean inherits = outer != null && (nested || TestName.isWithin(testClass, outer.testClass));
    SetUp since = outer != null && inherits ? outer.since : manyThreads ? null : boundary;
    boundary = null;
    TestMeasurement span = new TestMeasurement();
    meter.before(span);
    spool.startSetUp(
        sequence, System.currentTimeMillis(), TestName.ofClass(testClass), span.values());
    if (outer != null) {
      close(outer);
    }
    open.add(new Open(sequence, testClass, since != null ? since : now()));
  }

  /** Ends the set-up that led to this test, if one is open, and puts its cost into the values. */
  void chargeTo(String testClass, long[] values) {
    noteThread();
    boundary = null;
    Open setUp = find(testClass);
    if (setUp != null) {
      SetUp since = setUp.since;
      // Otherwise the time may include a wait for a worker that was busy with other tests.
      if (since.testsSoFar == tests || (since.thread == Thread.currentThread() && !manyThreads)) {
        TestValue.CLASS_SETUP_S.set(values, System.nanoTime() - since.nanos);
        TestValue.CLASS_SETUP_ALLOC_BYTES.set(
            values, Numbers.rise(since.allocation, meter.allocation(since.thread)));
      }
      close(setUp);
    }
    tests++;
  }

  void finish(String testClass) {
    Open setUp = find(testClass);
    if (setUp != null) {
      close(setUp);
    }
  }

  void finishAll() {
    while (!open.isEmpty()) {
      close(open.get(0));
    }
  }

  /** The set-up of the class or of one around it; with one thread, that of any suite. */
  private @Nullable Open find(String testClass) {
    for (int i = open.size() - 1; i >= 0; i--) {
      Open each = open.get(i);
      if (!manyThreads || TestName.isWithin(testClass, each.testClass)) {
        return each;
      }
    }
    return null;
  }

  private void close(Open setUp) {
    open.remove(setUp);
    spool.drop(setUp.sequence);
  }

  private SetUp now() {
    return new SetUp(meter.allocation(Thread.currentThread()), tests);
  }

  private void noteThread() {
    if (onlyThread == null) {
      onlyThread = Thread.currentThread();
    }
    manyThreads |= onlyThread != Thread.currentThread();
  }
}
