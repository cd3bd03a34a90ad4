package dev.resourcemon.internal.fork.profile;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.Secrets;
import dev.resourcemon.internal.recorder.Profiler;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts each test, each class and the time around tests into the recording. A mark that fails, as on
 * a full heap, is left out, and its test gets no cause.
 */
final class Marks {
  /** A shorter time between two tests is the framework's own. */
  private static final long LEAST_PHASE_NANOS = 1_000_000;

  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final Secrets secrets = Secrets.ofThisProcess();
  private final @Nullable Origins origins = Origins.install(secrets);
  private final Map<String, OpenPhase> setUps = new HashMap<>();
  private Events.@Nullable TestClass running;

  /** The time since no test has been running. */
  private @Nullable OpenPhase idle;

  void classStarted() {
    try {
      running = new Events.TestClass();
      running.begin();
      idle = new OpenPhase();
    } catch (Throwable unmarked) {
      idle = null;
    }
  }

  void setUpStarted(String testClass) {
    try {
      if (!setUps.containsKey(testClass)) {
        setUps.put(testClass, new OpenPhase());
      }
    } catch (Throwable unmarked) {
      setUps.clear();
    }
  }

  Profiler.@Nullable Test testOpened(long sequence, String testClass, boolean endsSetUp) {
    OpenPhase before = idle;
    idle = null;
    try {
      OpenPhase setUp = setUps.remove(testClass);
      // The idle time starts earlier, and so has the class's static initialisers.
      if (endsSetUp && setUp != null && (before == null || before.thread != setUp.thread)) {
        setUp.end("set-up", testClass, setUp.thread, true);
      } else if (before != null) {
        long thread = endsSetUp ? before.thread : Thread.currentThread().getId();
        before.end(endsSetUp ? "set-up" : "between tests", testClass, thread, setUps.size() > 1);
      }
      return new OpenTest(sequence);
    } catch (Throwable unmarked) {
      return null;
    }
  }

  void classEnded(String testClass) {
    try {
      if (idle != null) {
        idle.end("tear-down", testClass, Thread.currentThread().getId(), false);
      }
      if (running != null) {
        running.testClass = secrets.maskName(testClass);
        running.commit();
      }
      if (origins != null) {
        origins.classEnded();
      }
    } catch (Throwable unmarked) {
      // The class gets no cause.
    }
    idle = null;
    running = null;
    setUps.clear();
  }

  /** Threads go by name, and the reader drops a namesake that this class did not start. */
  void leaked(List<Leak> leaks) {
    try {
      Set<String> names = new HashSet<>();
      for (Leak leak : leaks) {
        if (leak.kind == Leak.Kind.THREAD) {
          names.add(leak.name);
        }
      }
      long[] alive = names.isEmpty() ? new long[0] : threads.getAllThreadIds();
      for (long id : alive) {
        ThreadInfo thread = threads.getThreadInfo(id);
        if (thread != null && names.contains(thread.getThreadName())) {
          Events.LeakedThread event = new Events.LeakedThread();
          event.threadId = id;
          event.threadName = secrets.mask(thread.getThreadName());
          event.commit();
        }
      }
      if (origins != null) {
        origins.markLeftovers(leaks);
      }
    } catch (Throwable unmarked) {
      // The leak gets no cause.
    }
  }

  private long cpuOf(long thread) {
    return threads.isThreadCpuTimeSupported() ? threads.getThreadCpuTime(thread) : -1;
  }

  private long allocationOf(long thread) {
    return threads instanceof com.sun.management.ThreadMXBean
        ? ((com.sun.management.ThreadMXBean) threads).getThreadAllocatedBytes(thread)
        : -1;
  }

  private final class OpenPhase {
    final long thread = Thread.currentThread().getId();
    private final Events.Phase event = new Events.Phase();
    private final long nanos = System.nanoTime();
    private final long cpu = cpuOf(thread);
    private final long allocation = allocationOf(thread);

    OpenPhase() {
      event.begin();
    }

    void end(String phase, String testClass, long onThread, boolean overlapped) {
      if (System.nanoTime() - nanos < LEAST_PHASE_NANOS) {
        return;
      }
      event.phase = phase;
      event.testClass = secrets.maskName(testClass);
      event.threadId = onThread;
      event.overlapped = overlapped;
      if (onThread == thread) {
        event.cpu = Numbers.rise(cpu, cpuOf(thread));
        event.allocated = Numbers.rise(allocation, allocationOf(thread));
      }
      event.commit();
    }
  }

  private final class OpenTest implements Profiler.Test {
    private final Events.Test event = new Events.Test();

    OpenTest(long sequence) {
      event.sequence = sequence;
      event.begin();
    }

    @Override
    public void start() {
      event.begin();
    }

    @Override
    public void stop() {
      event.end();
    }

    @Override
    public void end(TestName name, long[] values, boolean overlapped, boolean othersRun) {
      try {
        long ofProcess = overlapped ? -1 : TestValue.PROCESS_ALLOC_BYTES.get(values);
        TestName safe = name.masked(secrets);
        event.test = safe.id();
        event.allThreads = ofProcess >= 0;
        event.testClass = safe.testClass();
        event.overlapped = overlapped;
        event.cpu = TestValue.THREAD_CPU_S.get(values);
        event.allocated = ofProcess >= 0 ? ofProcess : TestValue.ALLOC_BYTES.get(values);
        event.commit();
        idle = othersRun ? null : new OpenPhase();
      } catch (Throwable unmarked) {
        idle = null;
      }
    }
  }
}
