package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;
import java.io.File;

/** The volume that holds a path, as {@code df} reports it. */
public final class Disk {
  private final File path;
  private long total = ABSENT;
  private long unused = ABSENT;
  private long free = ABSENT;

  public Disk(File path) {
    this.path = path;
  }

  public Disk refresh() {
    try {
      long usable = path.getUsableSpace();
      // While this figure stands still so do the others, and each costs a system call.
      if (usable != free || usable == 0) {
        unused = path.getFreeSpace();
        total = path.getTotalSpace();
      }
      // File answers 0 for a path that is gone.
      free = total > 0 ? usable : ABSENT;
    } catch (Throwable denied) {
      free = ABSENT;
    }
    return this;
  }

  public long total() {
    return free < 0 ? ABSENT : total;
  }

  /**
   * After a refresh of both. Java cannot ask for a volume's identity without parsing the mounts.
   */
  public boolean isSameVolumeAs(Disk other) {
    return total == other.total && Math.abs(free - other.free) < 64_000_000;
  }

  public long free() {
    return free;
  }

  long percent() {
    return free < 0 ? ABSENT : Numbers.tenthsOfPercent(total - unused, total - unused + free);
  }
}
