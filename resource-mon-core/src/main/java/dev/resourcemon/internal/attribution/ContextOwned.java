package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.probe.spring.Holdings;
import dev.resourcemon.internal.probe.spring.SpringEvent;
import dev.resourcemon.internal.spool.Observation;
import dev.resourcemon.internal.spool.SpoolOutline;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What in a fork belongs to Spring's contexts, and so is no class's leak. */
final class ContextOwned {
  private final Set<Long> threads = new HashSet<>();
  private final Map<Integer, Set<Long>> descriptors = new HashMap<>();
  private final Map<Integer, Long> allocated = new HashMap<>();
  private final Map<Integer, Long> metaspace = new HashMap<>();

  ContextOwned(SpoolOutline outline) {
    Set<List<Long>> outlived = new HashSet<>();
    for (Observation each : outline.observations(SpringEvent.OUTLIVED)) {
      outlived.add(Arrays.asList(each.number(0), each.number(1)));
    }
    for (Observation each : outline.observations(SpringEvent.OWNED)) {
      long thing = each.number(1);
      if (!outlived.contains(Arrays.asList(each.number(0), thing))) {
        (Holdings.isThread(thing) ? threads : descriptorsOf(each.classIndex)).add(thing);
      }
    }
    for (Observation load : outline.observations(SpringEvent.LOADED)) {
      allocated.merge(load.classIndex, Math.max(0, load.number(2)), Long::sum);
      metaspace.merge(load.classIndex, Math.max(0, load.number(3)), Long::sum);
    }
  }

  /** False for a thread that outlived its closed context. */
  boolean thread(long threadId) {
    return threads.contains(Holdings.thread(threadId));
  }

  /** For a descriptor that was new at the end of this class. */
  boolean descriptor(int classIndex, int number) {
    return descriptorsOf(classIndex).contains(Holdings.descriptor(number));
  }

  /** How many of the descriptors that were new at the end of this class. */
  int descriptorCount(int classIndex) {
    return descriptorsOf(classIndex).size();
  }

  /** The heap that was allocated while contexts were being built in this class. */
  long allocated(int classIndex) {
    return allocated.getOrDefault(classIndex, 0L);
  }

  /** How far the metaspace grew in those builds. */
  long metaspace(int classIndex) {
    return metaspace.getOrDefault(classIndex, 0L);
  }

  private Set<Long> descriptorsOf(int classIndex) {
    return descriptors.computeIfAbsent(classIndex, first -> new HashSet<>());
  }
}
