package dev.resourcemon.internal.probe.jvm;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Knows the threads that belong to no test: those of the JDK, Surefire and the frameworks. */
public final class SharedThreads {
  private static final String[] PREFIXES = {
    "ForkJoinPool.commonPool-",
    "CompletableFutureDelayScheduler",
    "process reaper",
    "Attach Listener",
    "Keep-Alive-",
    "JFR ",
    "surefire-",
    "junit-jupiter-timeout-watcher",
    "TestNG-",
    "TestNGInvoker-",
    "kotlinx.coroutines.DefaultExecutor",
    "DefaultDispatcher-worker-"
  };

  private static final int MOST_POOLS = 32;

  /** The names, less their last number, of the pools on which tests have run. */
  private final ArrayDeque<String> runners = new ArrayDeque<>();

  private @Nullable Thread lastRunner;

  /** Notes that the framework runs tests on this thread. */
  void noteRunner() {
    Thread own = Thread.currentThread();
    if (own != lastRunner) {
      lastRunner = own;
      String pool = poolOf(own.getName());
      if (!pool.isEmpty() && !pool.equals("Thread-") && !runners.contains(pool)) {
        runners.addLast(pool);
      }
      if (runners.size() > MOST_POOLS) {
        runners.removeFirst();
      }
    }
  }

  boolean contains(Thread thread) {
    ThreadGroup group = thread.getThreadGroup();
    if (group == null
        || group.getParent() == null
        || group.getName().startsWith("Innocuous")
        || group.getName().equals("CarrierThreads")) {
      return true;
    }
    String name = thread.getName();
    for (String prefix : PREFIXES) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return runners.contains(poolOf(name));
  }

  /** Unlike these, the workers of the JDK's and the frameworks' pools run what tests give them. */
  public static boolean runsNoTestCode(Thread thread) {
    ThreadGroup group = thread.getThreadGroup();
    return group == null
        || group.getParent() == null
        || group.getName().equals("InnocuousThreadGroup")
        || thread.getName().startsWith("surefire-")
        || thread.getName().startsWith("JFR ");
  }

  /** "pool-3-thread-" for "pool-3-thread-1". */
  public static String poolOf(String name) {
    return name.substring(0, name.lastIndexOf('-') + 1);
  }
}
