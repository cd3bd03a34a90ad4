package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.os.KernelFile;
import java.io.File;

/** The machine's processes, as far as Linux shows them to Maven's JVM. */
public final class ProcessTable implements AutoCloseable {
  /** The unit of a process's times, which Linux keeps at a hundredth of a second for programs. */
  public static final long TICK_MILLIS = 10;

  private static final int MOST_ANCESTORS = 16;

  final File root;
  final File proc;
  final boolean hasProcesses;
  private final KernelFile load;
  private final KernelFile uptime;
  private final long ownId;

  ProcessTable(File root) {
    this.root = root;
    proc = new File(root, "proc");
    load = new KernelFile(new File(proc, "loadavg"), 128);
    uptime = new KernelFile(new File(proc, "uptime"), 64);
    KernelFile self = new KernelFile(new File(proc, "self/stat"), 32);
    self.refresh();
    self.close();
    ownId = self.nextNumber();
    hasProcesses = ownId > 0;
  }

  /** The id that the latest process or thread was given; not positive if the system hides it. */
  long latestProcessId() {
    load.refresh();
    load.skipWords(4);
    return load.nextNumber();
  }

  /** The earliest wall-clock time of a start that the kernel gives in ticks since its boot. */
  long millisOf(long startTicks) {
    uptime.refresh();
    String seconds = uptime.passLast(' ');
    long coarse = seconds.isEmpty() ? 0 : Math.round(Double.parseDouble(seconds) * 1000);
    // Unless the machine has slept, this is the same clock, read more finely.
    long fine = System.nanoTime() / 1_000_000;
    long sinceBoot = Math.abs(fine - coarse) < 10 * TICK_MILLIS ? fine : coarse + TICK_MILLIS / 2;
    return System.currentTimeMillis() - sinceBoot + startTicks * TICK_MILLIS;
  }

  /** Whether Maven's JVM started the process, perhaps through a shell. */
  boolean isOurs(ProcessFiles process) {
    long parent = process.parent;
    for (int depth = 0; depth < MOST_ANCESTORS && parent > 0 && parent != ownId; depth++) {
      ProcessFiles ancestor = new ProcessFiles(proc, parent);
      parent = ancestor.refresh() ? ancestor.parent : ABSENT;
      ancestor.close();
    }
    return parent == ownId;
  }

  @Override
  public void close() {
    load.close();
    uptime.close();
  }
}
