package dev.resourcemon.internal.sampler;

import dev.resourcemon.internal.probe.os.KernelFile;
import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * One process, as Linux shows it. An open file of a process stays bound to that process, and gives
 * nothing once it is gone, even if another has its id by then.
 */
final class ProcessFiles {
  private static final byte[] RESIDENT = KernelFile.label("VmRSS:");
  private static final long FORKED_WITHOUT_EXEC = 0x40;

  final long id;
  long parent;
  long threads;
  long startTicks;
  long ownCpuMillis;

  /** Of the children that it has waited for. */
  long reapedCpuMillis;

  /** The page faults of those children, which rise with even the briefest of them. */
  long reapedFaults;

  /** Its parent had ended before it was found, so the fork will not wait for it. */
  boolean isDaemon;

  /** Until it runs a program of its own, it has its parent's name and memory. */
  boolean isCopy;

  boolean isThread;

  /** It has ended, and waits for its parent to notice. */
  boolean isZombie;

  private final File folder;
  private final KernelFile stat;
  private @Nullable KernelFile status;
  private String head = "";

  ProcessFiles(File proc, long id) {
    this.id = id;
    folder = new File(proc, Long.toString(id));
    stat = new KernelFile(new File(folder, "stat"), 1024);
  }

  /** False if the process is gone. The fields are numbered as in proc_pid_stat(5). */
  boolean refresh() {
    stat.refresh();
    if (stat.isEmpty()) {
      return false;
    }
    // The name is in brackets, and may hold brackets and blanks.
    head = stat.passLast(')');
    char state = stat.skipWords(1);
    parent = stat.nextNumber(); // 4
    stat.skipWords(4);
    isCopy = (stat.nextNumber() & FORKED_WITHOUT_EXEC) != 0; // 9
    stat.skipWords(1);
    reapedFaults = stat.nextNumber(); // 11
    stat.skipWords(2);
    ownCpuMillis = (stat.nextNumber() + stat.nextNumber()) * ProcessTable.TICK_MILLIS; // 14, 15
    reapedCpuMillis = (stat.nextNumber() + stat.nextNumber()) * ProcessTable.TICK_MILLIS; // 16, 17
    stat.skipWords(2);
    threads = stat.nextNumber(); // 20
    stat.skipWords(1);
    startTicks = stat.nextNumber(); // 22
    isThread = stat.skipWords(16) == '-'; // 38: a thread sends no signal when it ends
    isZombie = (state == 'Z' || state == 'X') && threads <= 1;
    return true;
  }

  long resident() {
    if (status == null) {
      status = new KernelFile(new File(folder, "status"), 4096);
    }
    status.refresh();
    return status.bytesAfter(RESIDENT);
  }

  /** Up to the first blank, since a program may put its arguments into its name. */
  String program() {
    String name = head.substring(head.indexOf('(') + 1);
    return name.indexOf(' ') > 0 ? name.substring(0, name.indexOf(' ')) : name;
  }

  /** Whether it is the {@code ps -o etime} with which Surefire's booter looks for Maven. */
  boolean isParentCheck() {
    KernelFile command = new KernelFile(new File(folder, "cmdline"), 256);
    command.refresh();
    command.close();
    return command.passLast('\0').replace('\0', ' ').contains("ps -o etime");
  }

  void close() {
    stat.close();
    if (status != null) {
      status.close();
    }
  }
}
