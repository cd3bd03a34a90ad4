package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** Reads the kernel's files directly. */
public final class LinuxProbe implements SystemProbe {
  private static final byte[] ALL_CPUS = KernelFile.label("cpu ");
  private static final byte[] ONE_CPU = KernelFile.label("cpu");
  private static final byte[] MEM_TOTAL = KernelFile.label("MemTotal:");
  private static final byte[] MEM_AVAILABLE = KernelFile.label("MemAvailable:");

  private static final byte[] READ = KernelFile.label("rchar:");
  private static final byte[] WRITTEN = KernelFile.label("wchar:");

  private static final byte[] STORED = KernelFile.label("write_bytes:");
  private static final byte[] CANCELLED = KernelFile.label("cancelled_write_bytes:");

  private final File proc;
  private final KernelFile stat;
  private final KernelFile meminfo;
  private final ResidentMemory resident;
  private final OwnProcess process;
  private final KernelFile io;
  private final KernelFile cgroupUsage;
  private final Descriptors descriptors;

  public LinuxProbe(File proc, @Nullable File cgroupUsageFile) {
    this.proc = proc;
    stat = new KernelFile(new File(proc, "stat"), 256);
    meminfo = new KernelFile(new File(proc, "meminfo"), 256);
    resident = new ResidentMemory(new File(proc, "self"));
    process = new OwnProcess(new File(proc, "self"));
    io = new KernelFile(new File(proc, "self/io"), 256);
    cgroupUsage = new KernelFile(cgroupUsageFile, 32);
    boolean holdsLimits =
        cgroupUsageFile != null && DescriptorFolder.holdsLimits(cgroupUsageFile.getPath());
    descriptors = new Descriptors(new File(proc, "self/fd"), holdsLimits ? 1 : 0);
  }

  @Override
  public void readMemory(SystemState into) {
    meminfo.refresh();
    into.memTotal = meminfo.bytesAfter(MEM_TOTAL);
    into.memAvailable = meminfo.bytesAfter(MEM_AVAILABLE);
  }

  @Override
  public boolean isResidentCheap() {
    return true;
  }

  @Override
  public @Nullable String fault() {
    return null;
  }

  @Override
  public void readResident(SystemState into) {
    resident.refresh();
    into.rss = resident.now();
    into.rssPeak = resident.peak();
  }

  /** The fields are user, nice, system, idle, iowait, irq, softirq and steal. */
  @Override
  public void readCpu(SystemState into) {
    stat.refresh();
    long user = stat.numberAfter(ALL_CPUS);
    long busy = user;
    long idle = 0;
    for (int field = 1; field < 8; field++) {
      long ticks = Math.max(0, stat.nextNumber());
      if (field == 3 || field == 4) {
        idle += ticks;
      } else {
        busy += ticks;
      }
    }
    into.cpuBusy = user < 0 ? ABSENT : busy;
    into.cpuTotal = user < 0 ? ABSENT : busy + idle;
  }

  long cpuCount() {
    KernelFile whole = new KernelFile(new File(proc, "stat"), 1 << 18);
    whole.refresh();
    whole.close();
    long count = 0;
    whole.numberAfter(ALL_CPUS);
    while (whole.numberAfter(ONE_CPU) >= 0) {
      count++;
    }
    return count == 0 ? ABSENT : count;
  }

  public OwnProcess process() {
    return process;
  }

  /** The listing that the counts and the leak detectors share. */
  public Descriptors descriptors() {
    return descriptors;
  }

  @Override
  public long openDescriptors() {
    return descriptors.count();
  }

  @Override
  public void readIo(long[] into) {
    // The kernel counts this very read only after it has made the text.
    long own =
        stat.bytesRead()
            + meminfo.bytesRead()
            + resident.bytesRead()
            + process.stat.bytesRead()
            + io.bytesRead()
            + cgroupUsage.bytesRead();
    io.refresh();
    into[0] = Numbers.rise(own, io.numberAfter(READ));
    into[1] = io.numberAfter(WRITTEN);
    if (into.length > 2) {
      into[2] = io.numberAfter(STORED);
      into[3] = io.numberAfter(CANCELLED);
    }
  }

  @Override
  public long containerMemory() {
    cgroupUsage.refresh();
    return cgroupUsage.nextNumber();
  }

  @Override
  public void close() {
    for (KernelFile file : new KernelFile[] {stat, meminfo, process.stat, io, cgroupUsage}) {
      file.close();
    }
    resident.close();
    descriptors.close();
  }
}
