package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.jvm.Collector;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The least and the most of one memory that a fork can have kept between two checkpoints.
 *
 * <p>The lasting level at a checkpoint is what is live there and at all later ones. It never falls.
 * A collection of our own measures it, and any other reading is a ceiling for it. From one
 * checkpoint to the next it can rise by no more than was allocated.
 */
final class KeptBounds {
  /** Less than this is the frameworks' own doing. */
  private static final long NOISE = 1_000_000;

  /** A least amount is worth giving from here on, however far the most is from it. */
  private static final long RESOLUTION = 4_000_000;

  /** What cannot be this much makes no finding. */
  static final long NEGLIGIBLE = 16_000_000;

  /** G1 leaves gaps of up to one part in this many, and closes them only when it runs out. */
  private static final int REPACKED_PART = 20;

  private final MemoryKind kind;
  private final List<Checkpoint> readings = new ArrayList<>();
  private final IdentityHashMap<Checkpoint, Integer> indexes = new IdentityHashMap<>();
  private final boolean[] measured;
  private final long[] low;
  private final long[] high;

  /** Takes the end of the last class that has a name. */
  KeptBounds(MemoryKind kind, List<Checkpoint> checkpoints, @Nullable Checkpoint lastEnd) {
    this.kind = kind;
    for (Checkpoint each : checkpoints) {
      if (kind.isIn(each)) {
        indexes.put(each, readings.size());
        readings.add(each);
      }
    }
    int count = readings.size();
    measured = new boolean[count];
    low = new long[count];
    high = new long[count];
    for (int i = 0; i < count; i++) {
      measured[i] = isMeasured(i);
      high[i] = measured[i] ? kind.measured(readings.get(i)) : kind.inUse(readings.get(i));
      if (i > 0 && !measured[i]) {
        high[i] = Math.min(high[i], high[i - 1] + rise(i));
      }
    }
    lookBack(indexes.getOrDefault(lastEnd, count));
    for (int i = 1; i < count; i++) {
      low[i] = Math.max(low[i], low[i - 1]);
      high[i] = Math.max(high[i], low[i]);
    }
  }

  /** A spool with no time of collections is older, and has its only one at the fork's end. */
  private boolean isMeasured(int index) {
    Checkpoint reading = readings.get(index);
    if (reading.moment != Moment.FORK_END || reading.get(CheckpointValue.TIME_COLLECTING) >= 0) {
      return reading.moment == Moment.MEASURED;
    }
    return index > 0
        && MemoryKind.HEAP.leftBetween(readings.get(index - 1), reading) != MemoryKind.UNBOUNDED
        && Collector.of(reading.get(CheckpointValue.COLLECTED_BY)) == Collector.FULL;
  }

  /**
   * What a later reading no longer shows was not kept. But TestNG lets go of its instances when all
   * classes have run, so the fork's last collection can undo only what no second one has seen.
   */
  private void lookBack(int lastEnd) {
    int last = readings.size() - 1;
    int exit = exit();
    long ceiling = MemoryKind.UNBOUNDED;
    long ceilingBeforeExit = MemoryKind.UNBOUNDED;
    for (int i = last; i >= 0; i--) {
      Checkpoint reading = readings.get(i);
      long seen = high[i];
      if (i < last && !measured[i + 1]) {
        seen = Math.min(seen, kind.leftBetween(reading, readings.get(i + 1)));
      }
      if (i < exit) {
        boolean repacked = isBeforeClass(i) && ceilingBeforeExit >= seen - seen / REPACKED_PART;
        ceilingBeforeExit = repacked ? seen : Math.min(ceilingBeforeExit, seen);
      }
      boolean stands = measured[i] && i < exit && i != lastEnd + 1;
      ceiling = stands ? ceilingBeforeExit : Math.min(ceiling, seen);
      high[i] = ceiling;
      low[i] = Math.max(0, measured[i] ? ceiling - kind.slack(reading) : 0);
      if (i < last) {
        low[i] = Math.min(ceiling, Math.max(low[i], low[i + 1] - rise(i + 1)));
      }
    }
  }

  /** The index of the first reading after the provider had returned. */
  private int exit() {
    int index = readings.size() - 1;
    if (index < 0 || readings.get(index).moment != Moment.FORK_END) {
      return readings.size();
    }
    while (index > 0 && readings.get(index).moment != Moment.COLLECTION) {
      index--;
    }
    return index;
  }

  private boolean isBeforeClass(int index) {
    return measured[index] && index > 0 && readings.get(index - 1).moment != Moment.CLASS_END;
  }

  /** The most by which the level can have risen up to this reading from the one before. */
  private long rise(int to) {
    return measured[to] ? 0 : kind.mostRise(readings.get(to - 1), readings.get(to));
  }

  /** Whether a collection of our own lies between the two. */
  boolean isMeasuredBetween(Checkpoint from, Checkpoint to) {
    for (int i = indexOf(from) + 1; i > 0 && i <= indexOf(to); i++) {
      if (measured[i]) {
        return true;
      }
    }
    return false;
  }

  boolean knows(Checkpoint reading) {
    return indexes.containsKey(reading);
  }

  /** Both checkpoints must be {@link #knows known}. */
  long least(Checkpoint from, Checkpoint to) {
    return bounded(low[indexOf(to)] - high[indexOf(from)], from, to);
  }

  long most(Checkpoint from, Checkpoint to) {
    return bounded(high[indexOf(to)] - low[indexOf(from)], from, to);
  }

  /** The least, or absent where that says too little: a 0 must mean that not much was kept. */
  long figure(Checkpoint from, Checkpoint to) {
    if (!knows(from) || !knows(to)) {
      return Numbers.ABSENT;
    }
    long least = least(from, to);
    if (least < RESOLUTION && most(from, to) >= NEGLIGIBLE) {
      return Numbers.ABSENT;
    }
    return least < NOISE ? 0 : least;
  }

  private long bounded(long bytes, Checkpoint from, Checkpoint to) {
    return Math.max(0, Math.min(bytes, kind.allocated(from, to)));
  }

  private int indexOf(Checkpoint reading) {
    return indexes.getOrDefault(reading, -1);
  }
}
