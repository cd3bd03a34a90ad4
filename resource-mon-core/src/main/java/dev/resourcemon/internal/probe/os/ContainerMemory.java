package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** The memory of a cgroup that the kernel cannot win back by dropping its caches. */
public final class ContainerMemory {
  private static final byte[] SLAB = KernelFile.label("slab_reclaimable ");

  private final @Nullable File usageFile;
  private final boolean isV2;
  private final byte[] inactive;
  private final byte[] active;

  /** Takes the group's {@code memory.current}, or that of cgroup v1; null if there is no limit. */
  public ContainerMemory(@Nullable File usageFile) {
    this.usageFile = usageFile;
    isV2 = usageFile != null && usageFile.getName().equals("memory.current");
    inactive = KernelFile.label(isV2 ? "inactive_file " : "total_inactive_file ");
    active = KernelFile.label(isV2 ? "active_file " : "total_active_file ");
  }

  /** Less the cached contents of files, and the slab that caches their names and inodes. */
  public long lessFileCache() {
    if (usageFile == null) {
      return ABSENT;
    }
    File group = usageFile.getParentFile();
    long used = read(usageFile, 32).nextNumber();
    KernelFile stat = read(new File(group, "memory.stat"), 4096);
    long cold = stat.numberAfter(inactive);
    long warm = stat.numberAfter(active);
    // v1 has one figure for all kernel memory. The part that is no cache is a few megabytes.
    long slab =
        isV2
            ? stat.numberAfter(SLAB)
            : read(new File(group, "memory.kmem.usage_in_bytes"), 32).nextNumber();
    return cold < 0 || warm < 0 ? ABSENT : Numbers.rise(cold + warm + Math.max(0, slab), used);
  }

  private static KernelFile read(File path, int capacity) {
    KernelFile file = new KernelFile(path, capacity);
    file.refresh();
    file.close();
    return file;
  }
}
