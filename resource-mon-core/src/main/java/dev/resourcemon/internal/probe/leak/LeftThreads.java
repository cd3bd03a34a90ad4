package dev.resourcemon.internal.probe.leak;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.jvm.ThreadUse;
import dev.resourcemon.internal.spool.Leak;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** Follows threads that classes have left, to see which end and which are used again. */
final class LeftThreads {
  /** A thread that has ended still holds its class loader, so the reference is weak. */
  private static final class Left extends WeakReference<Thread> {
    final Leak leak;
    long cpu = ABSENT;

    Left(Thread thread, Leak leak) {
      super(thread);
      this.leak = leak;
    }
  }

  private final ThreadUse use;
  private final LeakNotes notes;
  private final List<Left> followed = new ArrayList<>();

  LeftThreads(ThreadUse use, LeakNotes notes) {
    this.use = use;
    this.notes = notes;
  }

  Leak add(Leak.Kind kind, Thread thread, long owner) {
    Leak leak = notes.found(kind, thread.getName(), owner, thread.getId());
    leak.with(thread.isDaemon() ? Leak.Trait.DAEMON.bit() : 0);
    leak.with(thread.getState() == Thread.State.TIMED_WAITING ? Leak.Trait.TIMED.bit() : 0);
    if (followed.size() < LeakNotes.MOST_FOLLOWED) {
      Left left = new Left(thread, leak);
      followed.add(left);
      noteUse(left, thread);
    }
    return leak;
  }

  void follow() {
    for (int i = followed.size() - 1; i >= 0; i--) {
      Thread thread = followed.get(i).get();
      if (thread == null || !thread.isAlive()) {
        notes.learn(followed.remove(i).leak, Leak.Trait.ENDED);
      } else {
        noteUse(followed.get(i), thread);
      }
    }
  }

  /** A pool starts a thread for new work before it wakes one that it has. */
  void noteGrowth(String pool) {
    for (Left left : followed) {
      if (left.leak.name.startsWith(pool)) {
        notes.learn(left.leak, Leak.Trait.USED);
      }
    }
  }

  /** Until it first waits, a thread is still at its own class's work. */
  private void noteUse(Left left, Thread thread) {
    if (left.cpu < 0) {
      left.cpu = use.isComputing(thread) ? ABSENT : use.cpu(thread);
    } else if (!left.leak.is(Leak.Trait.USED) && use.cpu(thread) > left.cpu) {
      notes.learn(left.leak, Leak.Trait.USED);
    }
  }

  /** Netty's event loops wait out a quiet period of two seconds after they were told to stop. */
  void excuseThoseThatAreStopping() {
    for (Left left : followed) {
      Thread thread = left.get();
      if (thread != null && thread.getClass().getName().endsWith(".FastThreadLocalThread")) {
        for (StackTraceElement frame : thread.getStackTrace()) {
          if (frame.getMethodName().equals("confirmShutdown")) {
            notes.learn(left.leak, Leak.Trait.ENDED);
          }
        }
      }
    }
  }
}
