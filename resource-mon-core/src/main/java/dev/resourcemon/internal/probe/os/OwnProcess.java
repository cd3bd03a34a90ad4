package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.io.File;
import java.util.function.LongSupplier;

/**
 * This process's CPU time and its limit of descriptors, from Linux. The JVM's bean gives the same
 * figures, but to make it loads some forty classes that parse the container's limits.
 */
public final class OwnProcess implements LongSupplier {
  private static final long TICK_NANOS = 10_000_000;
  private static final byte[] OPEN_FILES = KernelFile.label("Max open files");

  private final File folder;
  final KernelFile stat;

  /** Takes the process's folder under /proc. */
  OwnProcess(File folder) {
    this.folder = folder;
    stat = new KernelFile(new File(folder, "stat"), 512);
  }

  /** The CPU time in nanoseconds, from fields 14 and 15 of proc_pid_stat(5). */
  @Override
  public long getAsLong() {
    stat.refresh();
    // The name is in brackets, and may hold brackets and blanks.
    stat.skipPastLast(')');
    stat.skipWords(11);
    long user = stat.nextNumber();
    long system = stat.nextNumber();
    return user < 0 || system < 0 ? ABSENT : (user + system) * TICK_NANOS;
  }

  /** It opens a file, so it is for the fork's start. */
  public long descriptorLimit() {
    KernelFile limits = new KernelFile(new File(folder, "limits"), 2048);
    limits.refresh();
    limits.close();
    return limits.numberAfter(OPEN_FILES);
  }
}
