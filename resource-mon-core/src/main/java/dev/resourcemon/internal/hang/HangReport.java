package dev.resourcemon.internal.hang;

import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.probe.os.KernelFile;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.TestName;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Takes a stuck fork's thread dump, and words the warning. One thread calls it at a time. */
public final class HangReport {
  private static final String ENDED = "the fork ended first";
  private static final int MOST_HOOKS = 3;
  private static final int LOOKS = 10;
  private static final long LOOK_MILLIS = 20;

  /** What is overdue: the name by which to find its thread, and the warning's first words. */
  static final class Stuck {
    final TestName name;
    final String words;

    Stuck(TestName name, String words) {
      this.name = name;
      this.words = words;
    }
  }

  private final ForkId fork;
  private final String forkName;
  private final BooleanSupplier reachable;
  private final HangSettings settings;
  private final Log log;
  private int dumps;

  /**
   * {@code reachable} says whether the process id is still the fork's. To attach is to send a
   * signal that would end any other program.
   */
  public HangReport(
      ForkId fork, String forkName, BooleanSupplier reachable, HangSettings settings, Log log) {
    this.fork = fork;
    this.forkName = forkName;
    this.reachable = reachable;
    this.settings = settings;
    this.log = log;
  }

  void stuck(List<Stuck> all) {
    File file = nextFile();
    ThreadDump dump = null;
    VirtualThreadDump virtual = null;
    String ending;
    try {
      dump = dump(file);
      ending = deadlock(dump);
      try {
        virtual = dump.mayHaveVirtualThreads() ? addVirtualThreads(file, all) : null;
      } catch (IOException e) {
        ending += " The dump has no virtual threads, because " + e.getMessage() + ".";
      }
      ending += " All threads: " + file;
    } catch (IOException e) {
      ending = " There is no thread dump, because " + e.getMessage() + ".";
    }
    for (Stuck each : all) {
      ThreadDump.Entry thread = dump == null ? null : dump.threadOf(each.name);
      String where = thread == null ? "" : " The thread " + describe(thread, each.name.testClass());
      String beside = virtual == null ? null : virtual.describe(each.name.testClass());
      log.warn(
          each.words
              + " in "
              + forkName
              + "."
              + where
              + (beside == null ? "" : " " + beside)
              + ending);
    }
  }

  private VirtualThreadDump addVirtualThreads(File file, List<Stuck> all) throws IOException {
    List<String> classes = new ArrayList<>();
    all.forEach(each -> classes.add(each.name.testClass()));
    if (!reachable.getAsBoolean()) {
      throw new IOException(ENDED);
    }
    try {
      return Jcmd.addVirtualThreads(fork.process, file, classes);
    } catch (InterruptedException e) {
      throw new IOException(ENDED, e);
    }
  }

  void slowExit(long exitMillis) {
    String age = HangWatch.time(System.currentTimeMillis() - exitMillis);
    StringBuilder text = new StringBuilder(forkName + " began to exit " + age + " ago.");
    File file = nextFile();
    try {
      ThreadDump dump = dump(file);
      // The file's time is the dump's, unless the system keeps only seconds.
      long dumped =
          file.lastModified() % 1000 == 0 ? System.currentTimeMillis() : file.lastModified();
      List<ThreadDump.Entry> hooks = dump.holdingExit((dumped - exitMillis) / 1e3 + 0.01);
      hooks = daemonsLast(hooks);
      for (ThreadDump.Entry hook : hooks.subList(0, Math.min(hooks.size(), MOST_HOOKS))) {
        text.append(hooks.size() == 1 && hook.ageSeconds >= 0 ? " It is" : " It may be")
            .append(" held by a shutdown hook: the thread ")
            .append(describe(hook, ""));
      }
      text.append(deadlock(dump)).append(" All threads: ").append(file);
    } catch (IOException e) {
      text.append(" There is no thread dump, because ").append(e.getMessage()).append('.');
    }
    log.warn(text.toString());
  }

  /** A hook is a daemon only if a daemon made it, so threads that are none come first. */
  private static List<ThreadDump.Entry> daemonsLast(List<ThreadDump.Entry> threads) {
    List<ThreadDump.Entry> sorted = new ArrayList<>(threads);
    sorted.sort(Comparator.comparing(thread -> thread.daemon));
    return sorted;
  }

  private File nextFile() {
    return new File(settings.dumpFolder, "threads-" + fork.text + "-" + ++dumps + ".txt");
  }

  private ThreadDump dump(File file) throws IOException {
    if (settings.noDumps != null) {
      throw new IOException(settings.noDumps);
    }
    // To jcmd, process 0 is every JVM on the machine.
    if (fork.process <= 0 || !reachable.getAsBoolean()) {
      throw new IOException("its process cannot be seen from Maven's");
    }
    try {
      return Jcmd.dump(fork.process, file);
    } catch (InterruptedException e) {
      throw new IOException(ENDED, e);
    }
  }

  private static String deadlock(ThreadDump dump) {
    return dump.deadlocked().isEmpty()
        ? ""
        : " There is a deadlock between " + String.join(" and ", dump.deadlocked()) + ".";
  }

  private String describe(ThreadDump.Entry thread, String testClass) {
    String activity = isBusy(thread) ? "busy" : "waiting";
    return '"' + thread.name + "\" is " + activity + " at " + thread.top(testClass) + ".";
  }

  /** To the JVM, a thread that waits in native code, as for a socket, is runnable too. */
  private boolean isBusy(ThreadDump.Entry thread) {
    if (!thread.state.startsWith("RUNNABLE")) {
      return false;
    }
    if (thread.find("Native Method") != 0) {
      return true;
    }
    KernelFile stat =
        new KernelFile(
            new File("/proc/" + fork.process + "/task/" + thread.nativeId + "/stat"), 128);
    int running = 0;
    try {
      for (int look = 0; look < LOOKS; look++) {
        stat.refresh();
        stat.passLast(')');
        running += stat.skipWords(1) == 'R' ? 1 : 0;
        Thread.sleep(LOOK_MILLIS);
      }
    } catch (InterruptedException ended) {
      Thread.currentThread().interrupt();
    } finally {
      stat.close();
    }
    return running > LOOKS / 2;
  }
}
