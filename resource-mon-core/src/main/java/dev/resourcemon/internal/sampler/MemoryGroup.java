package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.death.Evidence;
import dev.resourcemon.internal.probe.os.Cgroup;
import dev.resourcemon.internal.probe.os.ContainerMemory;
import dev.resourcemon.internal.probe.os.KernelFile;
import java.io.File;
import java.nio.file.Path;

/** The cgroup of one fork: its limit, its use, and the kills of the out-of-memory killer in it. */
final class MemoryGroup {
  private static final byte[] KILLS = KernelFile.label("oom_kill ");

  /** The kernel counts a kill first, and then takes a while to tear a large process down. */
  private static final long TEARDOWN_MILLIS = 2000;

  final long limit;
  private final ContainerMemory memory;
  private final KernelFile counter;
  private long kills = ABSENT;
  private long killMillis = ABSENT;
  private boolean tighterThanMachine;

  /** Outside any group that counts, the machine's own count serves. */
  MemoryGroup(File root, long process) {
    Cgroup group = Cgroup.read(root.toPath(), Long.toString(process));
    Path usage = group.memoryUsageFile();
    Path count = group.killCountFile();
    limit = group.memoryLimit();
    memory = new ContainerMemory(usage == null ? null : usage.toFile());
    counter =
        count == null
            ? new KernelFile(new File(root, "proc/vmstat"), 1 << 14)
            : new KernelFile(count.toFile(), 512);
    countKills(0);
  }

  /** Returns the use less the file cache, which is absent where there is no limit. */
  long sample(long now, long machineAvailable) {
    countKills(now);
    long used = memory.lessFileCache();
    if (killMillis < now - TEARDOWN_MILLIS) {
      tighterThanMachine = limit > 0 && limit - Math.max(0, used) < machineAvailable;
    }
    return used;
  }

  /** For a fork that has just died: notes a kill that was counted as it did. */
  void addTo(Evidence evidence, long now) {
    countKills(now);
    if (killMillis >= now - TEARDOWN_MILLIS) {
      evidence.put(Evidence.Fact.OOM_KILL, tighterThanMachine ? Long.toString(limit) : "");
    }
  }

  private void countKills(long now) {
    counter.refresh();
    long count = counter.numberAfter(KILLS);
    if (kills >= 0 && count > kills) {
      killMillis = now;
    }
    kills = Math.max(kills, count);
  }

  void close() {
    counter.close();
  }
}
