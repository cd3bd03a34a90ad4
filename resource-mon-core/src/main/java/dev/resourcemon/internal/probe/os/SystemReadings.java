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
  private static final long SHORT_NANOS = 2_000_000;

  /** Tests this brief, which write nothing, share a reading of the resident memory. */
  private static final long BRIEF_NANOS = 250_000;

  private static final long MAX_AGE_NANOS = 20_000_000;
  private static final long MAX_RESIDENT_AGE_NANOS = 1_000_000;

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
  private long residentNanos;
  private long lastEndNanos;

  public SystemReadings(SystemProbe system, Disk disk, LongSupplier clock) {
    this.system = system;
    this.disk = disk;
    this.clock = clock;
    long now = clock.getAsLong();
    machineBudget = new TimeBudget(now);
    residentBudget = new TimeBudget(now);
    atEnd(ABSENT, false);
  }

  /** The end of one test serves as the start of the next, if that follows at once. */
  public void atStart() {
    long now = clock.getAsLong();
    boolean paused = now - lastEndNanos >= SHORT_NANOS;
    if (paused || now - readUntilNanos > MAX_AGE_NANOS) {
      readMachine(now);
    }
    if (paused) {
      readResident();
    }
  }

  /** Takes the test's duration, which may be absent, and whether it wrote anything. */
  public void atEnd(long testNanos, boolean wrote) {
    long now = clock.getAsLong();
    boolean quiet = testNanos >= 0 && testNanos < SHORT_NANOS && !wrote;
    if (!quiet || now - readUntilNanos > MAX_AGE_NANOS) {
      readMachine(now);
    }
    if (quiet && testNanos < BRIEF_NANOS && now - residentNanos < MAX_RESIDENT_AGE_NANOS) {
      lastEndNanos = now;
    } else {
      readResident();
    }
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
    residentNanos = clock.getAsLong();
    if (system.isResidentCheap()) {
      system.readResident(snapshot);
    } else if (residentBudget.allows(residentNanos)) {
      system.readResident(snapshot);
      residentNanos = clock.getAsLong();
      residentBudget.spentUntil(residentNanos);
    } else {
      snapshot.rss = ABSENT;
      snapshot.rssPeak = ABSENT;
    }
    lastEndNanos = residentNanos;
  }
}
