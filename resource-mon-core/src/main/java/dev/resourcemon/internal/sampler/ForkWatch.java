package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.death.CrashLog;
import dev.resourcemon.internal.death.Evidence;
import dev.resourcemon.internal.death.Evidence.Fact;
import dev.resourcemon.internal.death.ExitNote;
import dev.resourcemon.internal.hang.HangReport;
import dev.resourcemon.internal.hang.HangWatch;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.OutOfMemory;
import dev.resourcemon.internal.spool.SpoolFollower;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows one fork from its spool's first byte until it and its children have been judged. */
final class ForkWatch {
  private static final long SAME_SIGNAL_MILLIS = 500;

  private final File spoolFile;
  private final File folder;
  private final Evidence evidence;
  private final ForkId fork;
  private final @Nullable File noteFile;
  private final String name;
  private final ProcessTable table;
  private final SamplerSettings settings;
  private final Log log;
  private final SpoolFollower spool;
  private final SampleWriter samples;
  private final HangWatch hangs;
  private final @Nullable WatchedProcess process;
  private final @Nullable PerfData perfData;
  private final long[] sample = new long[SampleValue.COUNT];

  private @Nullable ChildProcesses children;
  private @Nullable UnusualEnd death;
  private long noteLength;
  private long exitMillis = ABSENT;
  private long aliveMillis = ABSENT;
  private long scannedMillis = ABSENT;
  private long goneMillis;
  private volatile boolean ended;

  ForkWatch(
      File spoolFile,
      ForkId fork,
      @Nullable File noteFile,
      String name,
      ProcessTable table,
      SamplerSettings settings,
      Log log) {
    this.spoolFile = spoolFile;
    this.folder = spoolFile.getParentFile();
    this.fork = fork;
    this.noteFile = noteFile;
    this.name = name;
    this.table = table;
    this.settings = settings;
    this.log = log;
    evidence = new Evidence(folder.toPath(), fork);
    spool = new SpoolFollower(spoolFile, fork.millis);
    samples = new SampleWriter(folder, fork);
    process = table.hasProcesses ? WatchedProcess.find(fork, folder, table, settings) : null;
    children = process == null ? null : process.children;
    samples.containerLimit = process == null ? ABSENT : process.group.limit;
    boolean visible = process != null || !table.hasProcesses;
    File temp = new File(System.getProperty("java.io.tmpdir"));
    perfData = visible ? new PerfData(PerfData.pathOf(fork.process, table, temp)) : null;
    HangReport report = new HangReport(fork, name, () -> visible && !ended, settings.hangs, log);
    hangs = new HangWatch(spool, settings.hangs, report);
  }

  /** Takes the machine's readings since that time. False when there is nothing more to watch. */
  boolean tick(long now, long available, long freeDisk) {
    if (!ended && sample(now, available, freeDisk)) {
      tellOfMemory();
      hangs.look(now, exitMillis());
      return true;
    }
    if (!ended) {
      end(now);
    }
    if (children != null && !children.isEmpty()) {
      children.tick(now, false);
      if (!children.isEmpty() && now - goneMillis <= ChildProcesses.GRACE_MILLIS) {
        return true;
      }
    }
    if (children != null && children.isComplete()) {
      samples.childrenKnownUntil = scannedMillis;
    }
    samples.writeHeader();
    return false;
  }

  private boolean sample(long now, long available, long freeDisk) {
    Arrays.fill(sample, ABSENT);
    if (process != null ? !process.read(sample, now, available) : spool.isAbandoned()) {
      return false;
    }
    SampleValue.HEAP.set(sample, perfData == null ? ABSENT : perfData.heapUsed());
    SampleValue.DISK_FREE.set(sample, freeDisk);
    SampleValue.FROM.set(sample, now);
    SampleValue.TO.set(sample, System.currentTimeMillis());
    boolean followed = children != null;
    if (children != null) {
      SampleValue.BRIEF_CHILD_CPU.set(sample, children.tick(now, true));
      followed = children.isComplete();
      scannedMillis = now;
    }
    // A reader counts on the order, and the clock may have been set back.
    if (now > aliveMillis) {
      aliveMillis = now;
      samples.append(sample);
    }
    // So that it holds if Maven is killed. Each write is a system call, so it lags a little more.
    long known = followed ? now - ChildProcesses.GRACE_MILLIS - Sampler.TICK_MILLIS : ABSENT;
    if (SampleValue.CONTAINER.of(sample) > samples.containerHigh
        || known > samples.childrenKnownUntil + 1000) {
      samples.containerHigh = Math.max(samples.containerHigh, SampleValue.CONTAINER.of(sample));
      samples.childrenKnownUntil = Math.max(samples.childrenKnownUntil, known);
      samples.writeHeader();
    }
    return true;
  }

  private void tellOfMemory() {
    long resident = SampleValue.RESIDENT.of(sample);
    long used = SampleValue.CONTAINER.of(sample);
    if (process != null && resident > 0 && used >= 0) {
      MemoryGroup group = process.group;
      settings.build.memory.sampled(
          new MemoryListener.Use(spoolFile, name, group.name, resident, used, group.limit));
    }
  }

  private long exitMillis() {
    if (exitMillis < 0 && noteFile != null && noteFile.length() != noteLength) {
      noteLength = noteFile.length();
      exitMillis = ExitNote.read(noteFile).millis();
    }
    return exitMillis;
  }

  private void end(long now) {
    ended = true;
    goneMillis = now;
    settings.build.memory.ended(spoolFile);
    ExitNote note = ExitNote.read(noteFile);
    samples.endMillis = Math.max(aliveMillis, note.haltedMillis());
    List<Long> left = note.children();
    boolean sameIds = process != null || (table.hasProcesses && aliveMillis < 0);
    if (left != null && sameIds) {
      if (children == null) {
        ProcessFiles gone = new ProcessFiles(table.proc, fork.process);
        gone.close();
        children = WatchedProcess.childrenOf(gone, fork, folder, table, settings);
      }
      children.adopt(left, note.millis());
      scannedMillis = Math.max(scannedMillis, note.millis());
    }
    boolean heapFull = perfData != null && perfData.endedWithFullHeap();
    if (heapFull) {
      evidence.put(Fact.HEAP_FULL, "");
    }
    if (heapFull || !note.isRoutine()) {
      gatherEvidence(now, note);
      death = new UnusualEnd(evidence, note);
    }
  }

  private void gatherEvidence(long now, ExitNote note) {
    if (process != null) {
      process.group.addTo(evidence, now);
    }
    // Old versions of Surefire count from the process's start, which is before the spool's.
    if (settings.timeoutSeconds > 0 && now - fork.millis + 2000 >= settings.timeoutSeconds * 1000) {
      evidence.put(Fact.TIMEOUT, Long.toString(settings.timeoutSeconds));
    }
    if (settings.exitsOnOutOfMemory) {
      OutOfMemory kind = perfData == null ? null : perfData.exhausted();
      evidence.put(Fact.EXITS_ON_OUT_OF_MEMORY, kind == null ? "" : kind.name());
    }
    String errorFile = note.withForkNumber(settings.errorFile);
    CrashLog.addTo(evidence, fork, settings.workingDirectory, errorFile);
    // Not instead, since an argLine can set user.dir to another folder than the JVM runs in.
    File noted = note.directory(settings.workingDirectory);
    if (!noted.equals(settings.workingDirectory)) {
      CrashLog.addTo(evidence, fork, noted, errorFile);
    }
    evidence.store();
  }

  /** Null unless the fork has ended in an unusual way. */
  @Nullable UnusualEnd death() {
    return death;
  }

  /** Names what the fork is doing, and notes why it will get no further. */
  void cancel() {
    if ((ended && !hasJustEnded()) || !spool.catchUp() || spool.isClosed()) {
      return;
    }
    long now = System.currentTimeMillis();
    for (SpoolFollower.Running each : spool.running()) {
      log.warn(
          "the build is cancelled "
              + Formats.seconds(Math.max(0, now - each.sinceMillis) / 1e3)
              + (each.isSetUp ? " into the set-up of " : " into ")
              + each.name.id()
              + ", in "
              + name
              + ".");
    }
    evidence.put(Fact.CANCELLED, "");
    evidence.store();
    samples.endMillis = ended ? samples.endMillis : now;
  }

  /** Ctrl-C reaches the forks too, and one may be gone before Maven's JVM has reacted. */
  boolean hasJustEnded() {
    return ended && System.currentTimeMillis() - goneMillis < SAME_SIGNAL_MILLIS;
  }

  /** For a fork that still seems to live when its mojo has ended. */
  void giveUp() {
    if (!ended) {
      end(System.currentTimeMillis());
      samples.endMillis = ABSENT;
    }
  }

  void close() {
    ended = true;
    // Maven's JVM lives, so a later reader must not take it for killed.
    samples.endMillis = samples.endMillis == 0 ? ABSENT : samples.endMillis;
    samples.writeHeader();
    samples.close();
    hangs.close();
    if (children != null) {
      children.close();
    }
    if (process != null) {
      process.close();
    }
    if (perfData != null) {
      perfData.close();
    }
  }
}
