package dev.resourcemon.internal.sampler;

import java.io.File;

/** Hears of the forks that run under a memory limit, from each sampler's thread. */
public interface MemoryListener {
  /** One look at a fork and its container. */
  final class Use {
    public final File spool;
    public final String forkName;

    /** The same for all forks under one limit. */
    public final String container;

    public final long resident;
    public final long used;
    public final long limit;

    public Use(
        File spool, String forkName, String container, long resident, long used, long limit) {
      this.spool = spool;
      this.forkName = forkName;
      this.container = container;
      this.resident = resident;
      this.used = used;
      this.limit = limit;
    }
  }

  default void sampled(Use use) {}

  default void ended(File spool) {}
}
