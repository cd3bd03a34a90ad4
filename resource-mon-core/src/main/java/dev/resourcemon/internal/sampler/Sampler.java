package dev.resourcemon.internal.sampler;

import dev.resourcemon.internal.death.ExitNote;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.probe.os.LinuxProbe;
import dev.resourcemon.internal.probe.os.SystemProbe;
import dev.resourcemon.internal.probe.os.SystemState;
import dev.resourcemon.internal.spool.ForkId;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The thread that watches the forks of one Surefire execution. Only that thread touches the forks'
 * files, so a reading that blocks, as on a lost network volume, cannot hold up the build.
 */
public final class Sampler implements Runnable {
  static final long TICK_MILLIS = 100;
  private static final long STOP_MILLIS = 4000;
  private static final long CANCEL_MILLIS = 700;

  /** Some systems keep a folder's time to a second or two, so it can hide a change that long. */
  private static final long COARSE_CLOCK_MILLIS = 2500;

  private final File folder;
  private final String execution;
  private final SamplerSettings settings;
  private final Log log;
  private final Thread thread = new Thread(this, "resource-mon-sampler");
  private final Set<String> known = new HashSet<>();
  private final List<ForkWatch> watched = new ArrayList<>();
  private final List<ForkWatch> justEnded = new ArrayList<>();
  private final List<UnusualEnd> dead = new ArrayList<>();
  private final SystemState state = new SystemState();
  private long listedAt;
  private boolean listAgain;

  private volatile @Nullable String failure;
  private volatile boolean cancelled;

  /** Takes the folder of the spools, and the execution's name for the log. */
  public Sampler(File folder, String execution, SamplerSettings settings, Log log) {
    this.folder = folder;
    this.execution = execution;
    this.settings = settings;
    this.log = log;
  }

  public void start() {
    thread.setDaemon(true);
    try {
      thread.start();
    } catch (OutOfMemoryError noThreads) {
      giveUp(noThreads);
    }
  }

  /** Once the mojo has ended. Takes the words of its failure, which hold the forks' exit codes. */
  public void stop(String mojoFailure) {
    synchronized (this) {
      failure = failure == null ? mojoFailure : failure;
      notifyAll();
    }
    await(STOP_MILLIS);
  }

  /** Has the running tests named and the sampling ended. It returns at once. */
  public synchronized void cancel() {
    cancelled = true;
    notifyAll();
  }

  public void awaitCancelled() {
    await(CANCEL_MILLIS);
  }

  private void await(long millis) {
    // mvnd cancels a build by interrupting it, and the files must still be closed first.
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(millis);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void run() {
    try (ProcessTable table = new ProcessTable(settings.root);
        SystemProbe machine = new LinuxProbe(table.proc, null)) {
      while (awaitTick()) {
        discover(table, false);
        tick(machine);
      }
      discover(table, true);
      finish(machine);
    } catch (InterruptedException | RuntimeException | LinkageError | VirtualMachineError e) {
      giveUp(e);
    } finally {
      for (ForkWatch fork : watched) {
        fork.close();
      }
      known.clear();
      watched.clear();
      justEnded.clear();
      dead.clear();
    }
  }

  private synchronized boolean awaitTick() throws InterruptedException {
    long end = System.nanoTime() + TICK_MILLIS * 1_000_000;
    for (long left = TICK_MILLIS; left > 0 && failure == null && !cancelled; ) {
      wait(left);
      left = (end - System.nanoTime()) / 1_000_000;
    }
    return failure == null && !cancelled;
  }

  /** The folder holds files of every fork so far, so it is listed only when it has changed. */
  private void discover(ProcessTable table, boolean last) {
    long changed = folder.lastModified();
    boolean coarse =
        changed % 1000 == 0 && System.currentTimeMillis() - changed < COARSE_CLOCK_MILLIS;
    if (changed == listedAt && !listAgain && !coarse && !last) {
      return;
    }
    // A second file made in the same instant leaves the time as it is.
    listAgain = changed != listedAt;
    listedAt = changed;
    String[] names = folder.list();
    for (int i = 0; names != null && i < names.length; i++) {
      if (names[i].endsWith(".spool") && known.add(names[i])) {
        ForkId fork = ForkId.of(names[i]);
        File note = ExitNote.find(folder, names, fork);
        String name = "fork " + fork.text + " (" + execution + ")";
        watched.add(
            new ForkWatch(new File(folder, names[i]), fork, note, name, table, settings, log));
      }
    }
  }

  private void tick(SystemProbe machine) {
    long now = System.currentTimeMillis();
    machine.readMemory(state);
    long freeDisk = settings.disk.refresh().free();
    for (Iterator<ForkWatch> forks = watched.iterator(); forks.hasNext(); ) {
      ForkWatch fork = forks.next();
      if (!fork.tick(now, state.memAvailable, freeDisk)) {
        UnusualEnd death = fork.death();
        if (death != null) {
          dead.add(death);
        }
        fork.close();
        forks.remove();
        justEnded.add(fork);
      }
    }
    while (!justEnded.isEmpty() && !justEnded.get(0).hasJustEnded()) {
      justEnded.remove(0);
    }
  }

  private void finish(SystemProbe machine) throws InterruptedException {
    // A child that has been told to end gets its time to do so, even after the last fork.
    long end = System.nanoTime() + (ChildProcesses.GRACE_MILLIS + 3 * TICK_MILLIS) * 1_000_000;
    while (!cancelled && System.nanoTime() < end) {
      tick(machine);
      if (watched.isEmpty()) {
        break;
      }
      Thread.sleep(TICK_MILLIS / 4);
    }
    for (ForkWatch fork : watched) {
      if (cancelled) {
        fork.cancel();
      } else {
        fork.giveUp();
      }
      UnusualEnd death = fork.death();
      if (death != null) {
        dead.add(death);
      }
    }
    for (int i = 0; cancelled && i < justEnded.size(); i++) {
      justEnded.get(i).cancel();
    }
    String words = failure;
    for (int i = 0; words != null && i < dead.size(); i++) {
      dead.get(i).addSurefiresWords(words, settings.reports);
    }
  }

  private void giveUp(Throwable cause) {
    log.warn(
        "the forks of "
            + execution
            + " are no longer sampled, because of "
            + cause
            + ". The tests go on and get their rows, without peaks or children.");
  }
}
