package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.probe.jvm.LiveThreads;
import dev.resourcemon.internal.probe.jvm.ThreadUse;
import dev.resourcemon.internal.probe.jvm.VirtualThreads;
import dev.resourcemon.internal.spool.Leak;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the virtual threads that a class has started and left. */
public final class VirtualThreadDetector implements Detector {
  private static final int MOST_NAMED = 1000;

  private final LiveThreads platform;
  private final LeakNotes notes;
  private final LeftThreads followed;

  /** Ids only rise, so a higher one than any at the class's start is new. */
  private long highestAtStart;

  public VirtualThreadDetector(LiveThreads platform, ThreadUse use, LeakNotes notes) {
    this.platform = platform;
    this.notes = notes;
    followed = new LeftThreads(use, notes);
  }

  @Override
  public Leak.@Nullable Kind kind() {
    return VirtualThreads.INSTANCE.canList() ? Leak.Kind.VIRTUAL_THREAD : null;
  }

  @Override
  public void classStarted(long[] checkpoint) {
    List<Thread> all = VirtualThreads.INSTANCE.list();
    for (int i = 0; all != null && i < all.size(); i++) {
      highestAtStart = Math.max(highestAtStart, all.get(i).getId());
    }
  }

  @Override
  public void classEnded(long[] checkpoint, List<Leak> leaks) {
    List<Thread> all = VirtualThreads.INSTANCE.list();
    if (all == null) {
      return;
    }
    List<Thread> fresh = new ArrayList<>();
    for (Thread thread : all) {
      // The JDK's pollers of sockets are virtual threads too.
      if (thread.getId() > highestAtStart && !thread.getName().startsWith("SubPoller-")) {
        fresh.add(thread);
      }
    }
    platform.awaitEnding(fresh);
    long count = 0;
    for (Thread thread : fresh) {
      if (thread.isAlive() && count++ < MOST_NAMED) {
        leaks.add(followed.add(Leak.Kind.VIRTUAL_THREAD, thread, Leak.NO_TEST));
      }
    }
    notes.write(Leak.VIRTUAL_COUNT, Leak.NO_TEST, Collections.emptyList(), count);
  }

  @Override
  public void follow() {
    followed.follow();
  }
}
