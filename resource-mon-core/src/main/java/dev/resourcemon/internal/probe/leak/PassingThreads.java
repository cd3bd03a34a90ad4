package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.spool.Leak;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Notes the threads that outlive their test and end before the class's tear-down. They show that
 * their namesakes, which the last tests leave, will end by themselves too.
 */
final class PassingThreads {
  private static final int MOST = 1000;

  private static final class Passing extends WeakReference<Thread> {
    final String name;
    final long sinceNanos = System.nanoTime();

    Passing(Thread thread) {
      super(thread);
      name = thread.getName();
    }
  }

  private final LeakNotes notes;
  private final List<Passing> watched = new ArrayList<>();
  private int written;

  PassingThreads(LeakNotes notes) {
    this.notes = notes;
  }

  void classStarted() {
    watched.clear();
  }

  void testEnded(List<Thread> running) {
    for (int i = watched.size() - 1; i >= 0; i--) {
      Thread thread = watched.get(i).get();
      if (thread == null || !thread.isAlive()) {
        Passing ended = watched.remove(i);
        long millis = (System.nanoTime() - ended.sinceNanos) / 1_000_000;
        notes.write(Leak.PASSING, Leak.NO_TEST, Collections.singletonList(ended.name), millis);
        written++;
      }
    }
    for (int i = 0;
        i < running.size() && watched.size() < MOST && written < LeakNotes.MOST_FOLLOWED;
        i++) {
      watched.add(new Passing(running.get(i)));
    }
  }
}
