package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.jvm.Collector;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
import java.util.ArrayList;
import java.util.List;

/** What each collection of a fork left, placed by how much had been allocated by then. */
final class HeapHistory {
  /** G1 has cleared the old generation after this many collections above its marking threshold. */
  private static final int MARKING_COLLECTIONS = 5;

  private static final double MARKING_SHARE = 0.45;

  /** What a collection left, and how much had been allocated by then. */
  static final class Point {
    final long at;
    final long heap;
    final Collector by;
    final Checkpoint reading;
    long floor;

    Point(long at, long heap, Collector by, Checkpoint reading) {
      this.at = at;
      this.heap = heap;
      this.by = by;
      this.reading = reading;
    }

    boolean coversAll() {
      return by == Collector.FULL || by == Collector.CONCURRENT;
    }
  }

  final List<Point> points = new ArrayList<>();
  private final boolean endsCollected;
  private final long lastClassAt;
  boolean concurrent;

  HeapHistory(List<Checkpoint> readings) {
    long collections = Numbers.ABSENT;
    long lastClass = 0;
    boolean collectedLast = false;
    for (Checkpoint reading : readings) {
      long allocated = reading.get(CheckpointValue.ALLOCATED);
      if (allocated < 0) {
        continue;
      }
      boolean collected =
          !points.isEmpty()
              && reading.get(CheckpointValue.COLLECTIONS) != collections
              && reading.get(CheckpointValue.COLLECTED_HEAP) >= 0;
      Collector by = Collector.of(reading.get(CheckpointValue.COLLECTED_BY));
      if (collected) {
        points.add(
            new Point(
                reading.get(CheckpointValue.COLLECTED_AT),
                reading.get(CheckpointValue.COLLECTED_HEAP),
                by,
                reading));
        concurrent |= by == Collector.CONCURRENT;
      } else if (points.isEmpty() || reading.moment == Moment.FORK_END) {
        points.add(
            new Point(allocated, reading.get(CheckpointValue.HEAP_USED), Collector.YOUNG, reading));
      }
      collections = reading.get(CheckpointValue.COLLECTIONS);
      collectedLast =
          reading.moment == Moment.FORK_END && points.get(points.size() - 1).coversAll();
      lastClass = reading.moment == Moment.CLASS_START ? allocated : lastClass;
    }
    endsCollected = collectedLast;
    lastClassAt = lastClass;
    long floor = Long.MAX_VALUE;
    for (int i = points.size() - 1; i >= 0; i--) {
      floor = Math.min(floor, points.get(i).heap);
      points.get(i).floor = floor;
    }
  }

  /** A fork that has hardly grown is not collected, and counts as having kept nothing. */
  long ofFork() {
    if (points.isEmpty()) {
      return Numbers.ABSENT;
    }
    Point last = points.get(points.size() - 1);
    long grown = last.heap - points.get(0).floor;
    if (endsCollected) {
      return grown;
    }
    return last.reading.moment == Moment.FORK_END && grown < Kept.NEGLIGIBLE + Kept.RESOLUTION
        ? 0
        : Numbers.ABSENT;
  }

  /** The most that a collection of the whole heap left. */
  long high() {
    long high = Numbers.ABSENT;
    for (Point point : points) {
      high = point.coversAll() ? Math.max(high, point.heap) : high;
    }
    return high;
  }

  /** Whether the class's garbage was looked for, other than in the throes of a death. */
  boolean isCheckedAfter(Checkpoint end) {
    if (endsCollected) {
      return true;
    }
    for (int i = firstAfter(end.get(CheckpointValue.ALLOCATED)); i < points.size(); i++) {
      Point point = points.get(i);
      boolean marked =
          point.by == Collector.G1_YOUNG
              && point.floor >= MARKING_SHARE * point.reading.get(CheckpointValue.HEAP_LIMIT)
              && point.reading.get(CheckpointValue.COLLECTIONS)
                      - end.get(CheckpointValue.COLLECTIONS)
                  >= MARKING_COLLECTIONS;
      if (marked || (point.coversAll() && point.at < lastClassAt)) {
        return true;
      }
    }
    return false;
  }

  /** The index of the first point beyond that much allocation. */
  int firstAfter(long allocated) {
    int low = 0;
    int high = points.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (points.get(middle).at > allocated) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
