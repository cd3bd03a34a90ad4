package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.TimeBudget;
import java.util.function.LongSupplier;

/**
 * The latest readings of the machine and of this process's resident memory. It decides when they
 * are read again, and leaves them absent, never stale, when a slow probe has used up its time.
 */
public final class SystemReadings {
  /**
   * A stretch this short, in which nothing was written, leaves the machine's figures as they are.
   */
  public static final long SHORT_NANOS = 2_000_000;

  private static final long MAX_AGE_NANOS = 20_000_000;

  public final SystemState snapshot = new SystemState();
  public final CpuHistory cpu = new CpuHistory();
  public long machineNanos;
  public long containerMemory = ABSENT;
  public long diskFree = ABSENT;
  public long diskPercent = ABSENT;

  private final SystemProbe system;
  private final Disk disk;
  private final LongSupplier clock;
  private final TimeBudget machineBudget;
  private final TimeBudget residentBudget;
  private long readUntilNanos;
  private long lastEdgeNanos;

  public SystemReadings(SystemProbe system, Disk disk, LongSupplier clock) {
    this.system = system;
    this.disk = disk;
    this.clock = clock;
    long now = clock.getAsLong();
    machineBudget = new TimeBudget(now);
    residentBudget = new TimeBudget(now);
    atEnd(false);
  }

  /** The end of one test serves as the start of the next, if that follows at once. */
  public void atStart() {
    long now = clock.getAsLong();
    boolean paused = now - lastEdgeNanos >= SHORT_NANOS;
    if (paused || now - readUntilNanos > MAX_AGE_NANOS) {
      readMachine(now);
    }
    if (paused) {
      readResident();
    }
  }

  /** A quiet test is one that was short and wrote nothing. */
  public void atEnd(boolean quiet) {
    long now = clock.getAsLong();
    if (!quiet || now - readUntilNanos > MAX_AGE_NANOS) {
      readMachine(now);
    }
    readResident();
  }

  private void readMachine(long now) {
    machineNanos = now;
    if (!machineBudget.allows(now)) {
      snapshot.cpuBusy = ABSENT;
      snapshot.cpuTotal = ABSENT;
      snapshot.memAvailable = ABSENT;
      containerMemory = ABSENT;
      diskFree = ABSENT;
      diskPercent = ABSENT;
      return;
    }
    system.readCpu(snapshot);
    cpu.add(now, snapshot.cpuBusy, snapshot.cpuTotal);
    system.readMemory(snapshot);
    containerMemory = system.containerMemory();
    diskFree = disk.refresh().free();
    diskPercent = disk.percent();
    readUntilNanos = clock.getAsLong();
    machineBudget.spentUntil(readUntilNanos);
  }

  public void readResident() {
    lastEdgeNanos = clock.getAsLong();
    if (system.isResidentCheap()) {
      system.readResident(snapshot);
    } else if (residentBudget.allows(lastEdgeNanos)) {
      system.readResident(snapshot);
      lastEdgeNanos = clock.getAsLong();
      residentBudget.spentUntil(lastEdgeNanos);
    } else {
      snapshot.rss = ABSENT;
      snapshot.rssPeak = ABSENT;
    }
  }
}
