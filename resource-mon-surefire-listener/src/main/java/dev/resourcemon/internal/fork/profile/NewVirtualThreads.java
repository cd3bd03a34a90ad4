package dev.resourcemon.internal.fork.profile;

import dev.resourcemon.internal.fork.agent.ProfilerPatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records where virtual threads are made, since the JDK's own event lacks the starter's stack. */
public final class NewVirtualThreads implements Consumer<Thread> {
  /** The JDK's code finds this field by name, since it cannot link to a class of ours. */
  public static volatile @Nullable NewVirtualThreads instance;

  /** A test can make millions, which would push all else out of the recording. */
  private static final int MOST_OF_A_CLASS = 100_000;

  private final AtomicInteger count = new AtomicInteger();

  NewVirtualThreads(ProfilerPatch patch) {
    patch.hook("java.lang.VirtualThread", ProfilerPatch.CONSTRUCTORS, 0, NewVirtualThreads.class);
  }

  /** Negative, so that it is no other origin's number and nothing need be remembered. */
  static long originOf(long threadId) {
    return -threadId;
  }

  @Override
  public void accept(Thread thread) {
    if (count.get() < MOST_OF_A_CLASS) {
      count.incrementAndGet();
      Events.Origin.here(originOf(thread.getId()));
    }
  }

  void beginAnew() {
    count.set(0);
  }
}
