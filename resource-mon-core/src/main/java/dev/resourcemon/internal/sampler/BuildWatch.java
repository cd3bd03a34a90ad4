package dev.resourcemon.internal.sampler;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What the samplers of one build share, since the executions of a parallel build have one each. */
public final class BuildWatch {
  final Set<Daemons> forks = ConcurrentHashMap.newKeySet();
  final MemoryListener memory;

  public BuildWatch(MemoryListener memory) {
    this.memory = memory;
  }
}
