package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import java.util.IdentityHashMap;
import java.util.List;

/** What each class kept of a memory whose level is known at any time, garbage included. */
final class KeptLevel {
  private final CheckpointValue level;

  /**
   * By reading: the least from then on, the most that was above such a floor, and what is above it
   * now.
   */
  private final IdentityHashMap<Checkpoint, long[]> later = new IdentityHashMap<>();

  KeptLevel(CheckpointValue level, List<Checkpoint> readings) {
    this.level = level;
    long floor = Long.MAX_VALUE;
    long above = 0;
    for (int i = readings.size() - 1; i >= 0; i--) {
      long value = readings.get(i).get(level);
      if (value >= 0) {
        floor = Math.min(floor, value);
        above = Math.max(above, value - floor);
        later.put(readings.get(i), new long[] {floor, above, value - floor});
      }
    }
  }

  /** How far the floor rose over the class. */
  long step(Checkpoint start, Checkpoint end) {
    long[] atStart = later.get(start);
    long[] atEnd = later.get(end);
    return atStart == null || atEnd == null
        ? Numbers.ABSENT
        : Math.max(0, Math.min(atEnd[0] - atStart[0], end.get(level) - start.get(level)));
  }

  /** The garbage that was found later, beyond what the step has already left out. */
  long laterGarbage(Checkpoint end) {
    long[] atEnd = later.get(end);
    return atEnd == null ? 0 : atEnd[1] - atEnd[2];
  }
}
