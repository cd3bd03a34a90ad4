package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.death.Evidence;
import dev.resourcemon.internal.probe.os.Cgroup;
import dev.resourcemon.internal.probe.os.ContainerMemory;
import dev.resourcemon.internal.probe.os.KernelFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The cgroup of one fork: its limit, its use, and the kills of the out-of-memory killer in it. */
final class MemoryGroup {
  /** The kernel counts a kill first, and then takes a while to tear a large process down. */
  private static final long TEARDOWN_MILLIS = 2000;

  /** A count in one of the kernel's files, and when it last rose. */
  private static final class Counter {
    private final KernelFile file;
    private final byte[] label;
    private long count = ABSENT;
    private long riseMillis = Long.MIN_VALUE;

    Counter(Path path, int capacity, String label) {
      file = new KernelFile(path.toFile(), capacity);
      this.label = KernelFile.label(label);
      hasJustRisen(0);
    }

    boolean hasJustRisen(long now) {
      file.refresh();
      long latest = file.numberAfter(label);
      riseMillis = count >= 0 && latest > count ? now : riseMillis;
      count = Math.max(count, latest);
      return riseMillis >= now - TEARDOWN_MILLIS;
    }
  }

  final long limit;

  /** Tells the group that has the limit from others. */
  final String name;

  private final ContainerMemory memory;

  /** Of any killer: this group's, an outer group's or the machine's. */
  private final Counter kills;

  private final List<Counter> limitHits = new ArrayList<>();
  private final boolean isV1;
  private boolean tighterThanMachine;

  /** Outside any group that counts, the machine's own count serves. */
  MemoryGroup(File root, long process) {
    Cgroup group = Cgroup.read(root.toPath(), Long.toString(process));
    Path usage = group.memoryUsageFile();
    Path count = group.killCountFile();
    limit = group.memoryLimit();
    name = String.valueOf(usage);
    memory = new ContainerMemory(usage == null ? null : usage.toFile());
    kills =
        count == null
            ? new Counter(root.toPath().resolve("proc/vmstat"), 1 << 14, "oom_kill ")
            : new Counter(count, 512, "oom_kill ");
    isV1 = usage != null && !usage.endsWith("memory.current");
    if (usage != null && isV1) {
      limitHits.add(new Counter(usage.resolveSibling("memory.failcnt"), 32, ""));
      limitHits.add(new Counter(usage.resolveSibling("memory.memsw.failcnt"), 32, ""));
    } else if (usage != null) {
      // The other file also counts the groups below this one, but old kernels have only that.
      Path local = usage.resolveSibling("memory.events.local");
      Path events = local.toFile().exists() ? local : usage.resolveSibling("memory.events");
      limitHits.add(new Counter(events, 512, "oom "));
    }
  }

  /** Returns the use less the file cache, which is absent where there is no limit. */
  long sample(long now, long machineAvailable) {
    boolean killed = kills.hasJustRisen(now);
    hasJustHitLimit(now);
    long used = memory.lessFileCache();
    if (!killed) {
      tighterThanMachine = limit - Math.max(0, used) < machineAvailable;
    }
    return used;
  }

  /** For a fork that has just died: notes a kill that was counted as it did. */
  void addTo(Evidence evidence, long now) {
    if (kills.hasJustRisen(now)) {
      // v1 also counts the hits that dropping some file cache has mended.
      boolean byLimit = hasJustHitLimit(now) && (!isV1 || tighterThanMachine);
      evidence.put(Evidence.Fact.OOM_KILL, byLimit ? Long.toString(limit) : "");
    }
  }

  private boolean hasJustHitLimit(long now) {
    boolean hit = false;
    for (Counter each : limitHits) {
      hit |= each.hasJustRisen(now);
    }
    return hit;
  }

  void close() {
    kills.file.close();
    limitHits.forEach(each -> each.file.close());
  }
}
