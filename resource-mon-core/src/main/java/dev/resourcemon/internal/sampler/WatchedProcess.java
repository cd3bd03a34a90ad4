package dev.resourcemon.internal.sampler;

import dev.resourcemon.internal.spool.ForkId;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** The readings of a fork whose process Maven can see, which needs Linux. */
final class WatchedProcess {
  /** The clock may have been set since, so a start may seem a little later than the spool's. */
  private static final long CLOCK_SLACK_MILLIS = 1000;

  final MemoryGroup group;
  final ChildProcesses children;
  private final ProcessFiles files;

  private WatchedProcess(ProcessFiles files, ProcessTable table, ChildProcesses children) {
    this.files = files;
    this.children = children;
    group = new MemoryGroup(table.root, files.id);
  }

  /**
   * Null if the fork has ended, or if its id is another program's: it was reused, or the fork runs
   * in a container of its own.
   */
  static @Nullable WatchedProcess find(
      ForkId fork, File folder, ProcessTable table, SamplerSettings settings) {
    ProcessFiles files = new ProcessFiles(table.proc, fork.process);
    if (files.refresh()
        && !files.isThread
        && table.isOurs(files)
        && table.millisOf(files.startTicks) <= fork.millis + CLOCK_SLACK_MILLIS) {
      return new WatchedProcess(files, table, childrenOf(files, fork, folder, table, settings));
    }
    files.close();
    return null;
  }

  static ChildProcesses childrenOf(
      ProcessFiles files, ForkId fork, File folder, ProcessTable table, SamplerSettings settings) {
    File path = new File(folder, fork.text + Child.SUFFIX);
    return new ChildProcesses(table, files, path, settings);
  }

  /** False if the process has ended. */
  boolean read(long[] sample, long now, long available) {
    if (!files.refresh() || files.isZombie) {
      return false;
    }
    SampleValue.RESIDENT.set(sample, files.resident());
    SampleValue.THREADS.set(sample, files.threads);
    SampleValue.MEMORY_AVAILABLE.set(sample, available);
    SampleValue.CONTAINER.set(sample, group.sample(now, available));
    return true;
  }

  void close() {
    files.close();
    group.close();
  }
}
