package dev.resourcemon.internal.probe.jvm;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Pause;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the threads that were started between two moments and are still running. */
public final class LiveThreads {

  /** A pool that was shut down needs a moment before its threads are gone. */
  private static final int GRACE_MILLIS = 20;

  private static final int SHORT_GRACE_MILLIS = 2;

  /** After this much waiting in all, the grace is cut so that a leaky suite stays fast. */
  private static final long GRACE_BUDGET_MILLIS = 2000;

  /** The threads that ran at one moment. */
  public static final class Mark {
    /** Sorted; null if they could not be listed. */
    public long @Nullable [] ids;

    private long started = ABSENT;
  }

  private final SharedThreads shared = new SharedThreads();

  private final @Nullable ThreadMXBean threads;
  private long[] ids = {};
  private long idsAtStarted = ABSENT;
  private long waitedMillis;

  public LiveThreads(@Nullable ThreadMXBean threads) {
    this.threads = threads;
  }

  public long high() {
    return threads == null ? ABSENT : threads.getPeakThreadCount();
  }

  public long count() {
    try {
      return threads == null ? ABSENT : threads.getThreadCount();
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  /** Notes the running threads in the mark. They are listed only if one has started since. */
  public void mark(Mark mark) {
    try {
      shared.noteRunner();
      long started = started();
      if (started != idsAtStarted) {
        List<Thread> all = all();
        long[] fresh = new long[all.size()];
        for (int i = 0; i < fresh.length; i++) {
          fresh[i] = all.get(i).getId();
        }
        Arrays.sort(fresh);
        ids = fresh;
        idsAtStarted = started;
      }
      mark.ids = ids;
      mark.started = started;
    } catch (Throwable unavailable) {
      mark.ids = null;
    }
  }

  /** The threads that were left running since the mark, or null if unknown. */
  public @Nullable List<Thread> leftRunningSince(Mark mark) {
    long[] before = mark.ids;
    try {
      if (before == null || mark.started < 0) {
        return null;
      }
      if (started() == mark.started) {
        return new ArrayList<>();
      }
      List<Thread> fresh = new ArrayList<>();
      for (Thread thread : all()) {
        if (Arrays.binarySearch(before, thread.getId()) < 0 && !shared.contains(thread)) {
          fresh.add(thread);
        }
      }
      awaitEnding(fresh);
      for (int i = fresh.size() - 1; i >= 0; i--) {
        if (!fresh.get(i).isAlive()) {
          fresh.remove(i);
        }
      }
      return fresh;
    } catch (Throwable unavailable) {
      return null;
    }
  }

  private long started() {
    return threads == null ? ABSENT : threads.getTotalStartedThreadCount();
  }

  /** Polls, since join would block on a thread that holds its own monitor. */
  public void awaitEnding(List<Thread> fresh) {
    int left = waitedMillis < GRACE_BUDGET_MILLIS ? GRACE_MILLIS : SHORT_GRACE_MILLIS;
    for (Thread thread : fresh) {
      for (; left > 0 && thread.isAlive(); left--) {
        waitedMillis++;
        Pause.millis(1);
      }
    }
  }

  static ThreadGroup rootGroup() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    return root;
  }

  public static List<Thread> all() {
    ThreadGroup root = rootGroup();
    for (int room = 64; ; room *= 4) {
      Thread[] found = new Thread[room];
      int count = root.enumerate(found);
      if (count < room) {
        return Arrays.asList(found).subList(0, count);
      }
    }
  }
}
