package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** The memory of a cgroup that the kernel cannot win back by dropping its file cache. */
public final class ContainerMemory {
  private final @Nullable File usageFile;
  private final byte[] inactive;
  private final byte[] active;

  /** Takes the group's {@code memory.current}, or that of cgroup v1; null if there is no limit. */
  public ContainerMemory(@Nullable File usageFile) {
    this.usageFile = usageFile;
    String prefix =
        usageFile != null && usageFile.getName().equals("memory.current") ? "" : "total_";
    inactive = KernelFile.label(prefix + "inactive_file ");
    active = KernelFile.label(prefix + "active_file ");
  }

  public long lessFileCache() {
    if (usageFile == null) {
      return ABSENT;
    }
    long used = read(usageFile, 32).nextNumber();
    KernelFile stat = read(new File(usageFile.getParentFile(), "memory.stat"), 4096);
    long cold = stat.numberAfter(inactive);
    long warm = stat.numberAfter(active);
    return cold < 0 || warm < 0 ? ABSENT : Numbers.rise(cold + warm, used);
  }

  private static KernelFile read(File path, int capacity) {
    KernelFile file = new KernelFile(path, capacity);
    file.refresh();
    file.close();
    return file;
  }
}
