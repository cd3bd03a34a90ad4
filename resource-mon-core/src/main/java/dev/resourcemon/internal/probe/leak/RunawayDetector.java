package dev.resourcemon.internal.probe.leak;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.Pause;
import dev.resourcemon.internal.probe.TimeBudget;
import dev.resourcemon.internal.probe.jvm.LiveThreads;
import dev.resourcemon.internal.probe.jvm.SharedThreads;
import dev.resourcemon.internal.probe.jvm.ThreadUse;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.TestValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the threads that are at work when a class has ended, whoever started them. It follows each
 * for as long as it is also at work after every later test.
 */
public final class RunawayDetector implements Detector {
  /** A thread that has used this much after its class is no longer just finishing. */
  public static final long RUNAWAY_NANOS = 200_000_000;

  /** A new thread that has used this much may be pausing in the middle of its work. */
  private static final long SUSPECT_NANOS = 5_000_000;

  private static final int MOST_MILLIS_AT_END = 1000;
  private static final int MOST_FRAMES = 40;

  private static final class Worker {
    final Thread thread;
    final Leak leak;
    final long cpuAtStart;
    final long bytesAtStart;
    long cpu;
    long bytes = ABSENT;

    Worker(Thread thread, Leak leak, ThreadUse use) {
      this.thread = thread;
      this.leak = leak;
      cpuAtStart = use.cpu(thread);
      bytesAtStart = use.allocation(thread);
    }
  }

  private final ThreadUse use;
  private final LeakNotes notes;
  private final TimeBudget budget = new TimeBudget(System.nanoTime());
  private final List<Worker> workers = new ArrayList<>();

  public RunawayDetector(ThreadUse use, LeakNotes notes) {
    this.use = use;
    this.notes = notes;
  }

  @Override
  public Leak.@Nullable Kind kind() {
    return use.cpu(Thread.currentThread()) < 0 ? null : Leak.Kind.WORKING_THREAD;
  }

  /** The leaks hold the class's new threads by now. */
  @Override
  public void classEnded(long[] checkpoint, List<Leak> leaks) {
    Set<Long> fresh = new HashSet<>();
    for (Leak leak : leaks) {
      if (leak.kind == Leak.Kind.THREAD) {
        fresh.add(leak.id);
      }
    }
    boolean inTime = budget.allows(System.nanoTime());
    List<Thread> candidates = new ArrayList<>();
    for (Thread thread : LiveThreads.all()) {
      if (thread != Thread.currentThread()
          && !SharedThreads.runsNoTestCode(thread)
          && !use.runaways.contains(thread)
          && (use.isComputing(thread)
              || (inTime && fresh.contains(thread.getId()) && use.cpu(thread) >= SUSPECT_NANOS))) {
        candidates.add(thread);
      }
    }
    if (candidates.isEmpty()) {
      return;
    }
    for (Thread thread : WorkCheck.working(candidates, use)) {
      Leak leak =
          notes.found(Leak.Kind.WORKING_THREAD, thread.getName(), Leak.NO_TEST, thread.getId());
      leaks.add(leak);
      workers.add(new Worker(thread, leak, use));
      use.runaways.add(thread);
    }
    budget.spentUntil(System.nanoTime());
  }

  /** Of a thread that stopped during the test, nothing says how much was the test's own work. */
  @Override
  public void testEnded(long test, long[] values, List<Thread> running) {
    if (!workers.isEmpty() && !allGoOn(test, false)) {
      TestValue.RUNAWAY_CPU_S.set(values, ABSENT);
      TestValue.RUNAWAY_ALLOC_BYTES.set(values, ABSENT);
    }
  }

  @Override
  public void follow() {
    if (!workers.isEmpty()) {
      allGoOn(Leak.NO_TEST, true);
    }
  }

  /** What the last class has left gets the time to show whether it is only finishing. */
  @Override
  public void forkEnding() {
    for (int waited = 0; waited < MOST_MILLIS_AT_END && isAnyInDoubt(); waited += 50) {
      Pause.millis(50);
      follow();
    }
  }

  private boolean isAnyInDoubt() {
    for (Worker worker : workers) {
      if (worker.cpu < RUNAWAY_NANOS) {
        return true;
      }
    }
    return false;
  }

  private boolean allGoOn(long test, boolean write) {
    boolean inTime = budget.allows(System.nanoTime());
    List<Thread> doubtful = new ArrayList<>();
    for (Worker worker : workers) {
      boolean proven = worker.cpu >= RUNAWAY_NANOS;
      // With no time to look, one that pauses now and then is judged at the end of the class.
      boolean trusted =
          use.isComputing(worker.thread) || (!inTime && !write && worker.thread.isAlive());
      if (!proven || !trusted) {
        doubtful.add(worker.thread);
      }
    }
    doubtful.removeAll(WorkCheck.working(doubtful, use));
    budget.spentUntil(System.nanoTime());
    for (int i = workers.size() - 1; i >= 0; i--) {
      Worker worker = workers.get(i);
      if (doubtful.contains(worker.thread)) {
        workers.remove(i);
        use.runaways.remove(worker.thread);
        notes.write(
            Leak.WORK, test, Collections.emptyList(), worker.leak.serial, worker.cpu, worker.bytes);
        notes.learn(worker.leak, Leak.Trait.ENDED, test);
      } else {
        measure(worker, write);
      }
    }
    return doubtful.isEmpty();
  }

  private void measure(Worker worker, boolean write) {
    boolean wasProven = worker.cpu >= RUNAWAY_NANOS;
    worker.cpu = Math.max(worker.cpu, use.cpu(worker.thread) - worker.cpuAtStart);
    worker.bytes =
        Math.max(worker.bytes, Numbers.rise(worker.bytesAtStart, use.allocation(worker.thread)));
    if (worker.cpu >= RUNAWAY_NANOS && (write || !wasProven)) {
      List<String> frames = new ArrayList<>();
      StackTraceElement[] stack =
          wasProven ? new StackTraceElement[0] : worker.thread.getStackTrace();
      for (int i = 0; i < Math.min(stack.length, MOST_FRAMES); i++) {
        frames.add(describe(stack[i]));
      }
      notes.write(Leak.WORK, Leak.NO_TEST, frames, worker.leak.serial, worker.cpu, worker.bytes);
    }
  }

  /** Without the loader and the module, which newer JDKs print first. */
  private static String describe(StackTraceElement frame) {
    return new StackTraceElement(
            frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber())
        .toString();
  }
}
