package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.attribution.HeapHistory.Point;
import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.jvm.Collector;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that each class kept, from the collections that happened anyway.
 *
 * <p>The least that any later collection left is a floor: no more than that was kept so far. A
 * class gets the rise of the floor that no other class allocated enough to explain. It is named
 * only if most of that remains when all the garbage that was found later is taken to be its own.
 */
final class KeptHeap {

  /** Two levels are the same if they differ by less than an estimate divided by this. */
  private static final int SAME_LEVEL_SHARE = 8;

  private final HeapHistory history;
  private final List<Point> points;

  KeptHeap(HeapHistory history) {
    this.history = history;
    points = history.points;
  }

  long of(Checkpoint start, Checkpoint end) {
    long from = start.get(CheckpointValue.ALLOCATED);
    long to = end.get(CheckpointValue.ALLOCATED);
    if (from < 0 || to < 0) {
      return Numbers.ABSENT;
    }
    Point closing = closing(end);
    int opening = Math.max(0, history.firstAfter(from) - 1);
    if (closing != null
        && (opening == 0 || points.get(opening).coversAll())
        && from - points.get(opening).at < Kept.RESOLUTION) {
      long before = points.get(opening).floor;
      if (opening == 0 && Collector.of(start.get(CheckpointValue.COLLECTED_BY)) == Collector.FULL) {
        // The heap in use also counts the empty part of each thread's buffer.
        before = Math.min(before, start.get(CheckpointValue.COLLECTED_HEAP));
      }
      long exact = Math.min(closing.floor - before, to - from);
      return Kept.judge(exact, exact, exact);
    }
    long least = 0;
    long largestStep = 0;
    long allocatedAlone = 0;
    long keptAlone = 0;
    long most = Math.max(0, to - Math.max(from, points.get(points.size() - 1).at));
    int first = Math.max(1, history.firstAfter(from - 1));
    for (int i = first; i < points.size() && points.get(i - 1).at <= to; i++) {
      Point before = points.get(i - 1);
      Point after = points.get(i);
      long own = Math.max(0, Math.min(to, after.at) - Math.max(from, before.at));
      long rise = after.floor - before.floor;
      long step = Math.min(own, Math.max(0, rise - (after.at - before.at - own)));
      least += step;
      if (own == after.at - before.at) {
        allocatedAlone += own;
        keptAlone += step;
      }
      largestStep = Math.max(largestStep, step);
      most += Math.min(own, rise);
    }
    long certain = 0;
    if (closing != null) {
      certain = least;
    } else if (least >= Kept.RESOLUTION && history.isCheckedAfter(end)) {
      certain = least - laterGarbage(to, least);
      if (history.concurrent) {
        // What was allocated while a collection ran lifts the floor once, but not step by step.
        certain = Math.max(certain - largestStep, beyondOthers(first, from, to));
      }
    }
    long judged = Kept.judge(least, certain, most);
    if (judged <= 0 || allocatedAlone == 0) {
      return judged;
    }
    // Where it shared a stretch with others, it likely kept the same part of what it allocated.
    long atItsRate = (long) ((double) keptAlone / allocatedAlone * (to - from));
    return Math.max(least, Math.min(most, atItsRate));
  }

  /** The collection of the whole heap with which a class ended, as it does under the profiler. */
  private @Nullable Point closing(Checkpoint end) {
    long to = end.get(CheckpointValue.ALLOCATED);
    Point latest = points.get(Math.max(0, history.firstAfter(to) - 1));
    boolean atItsEnd =
        end.moment == Moment.CLASS_END
            && latest.reading.equals(end)
            && to - latest.at < Kept.RESOLUTION;
    return atItsEnd && latest.coversAll() ? latest : null;
  }

  /** The most garbage that the heap held from then until it was next collected whole. */
  private long laterGarbage(long to, long estimate) {
    long garbage = 0;
    int first = Math.max(0, history.firstAfter(to) - 1);
    for (int i = first; i < points.size(); i++) {
      Point point = points.get(i);
      if (point.by == Collector.FULL && point.at >= to) {
        long slack = Math.max(0, point.reading.get(CheckpointValue.COLLECTED_SLACK));
        return garbage + slack + unseenGarbage(first, i, to, estimate);
      }
      if (point.by == Collector.CONCURRENT && point.at >= to) {
        return garbage;
      }
      // What the class itself left above the floor was never counted for it.
      garbage = point.at > to ? Math.max(garbage, point.heap - point.floor) : garbage;
    }
    return garbage;
  }

  /**
   * A full collection may have removed garbage, and found in its place what others had kept since
   * the collection before. That is ruled out only if it came back to a level that was seen earlier.
   */
  private long unseenGarbage(int first, int full, long to, long estimate) {
    Point point = points.get(full);
    for (int i = first; i < full; i++) {
      Point seen = points.get(i);
      long ownSince = Math.max(0, to - seen.at);
      long apart = Math.max(seen.heap - point.floor, point.floor - seen.heap - ownSince);
      if (apart <= estimate / SAME_LEVEL_SHARE) {
        return 0;
      }
    }
    Point before = points.get(Math.max(0, full - 1));
    // What they allocated and the rise does not show.
    return Math.max(
        0,
        point.at
            - Math.max(to, before.at)
            - Math.max(0, point.floor - before.heap - Math.max(0, to - before.at)));
  }

  /** What the next collection of the whole heap left, beyond all that others can have made. */
  private long beyondOthers(int first, long from, long to) {
    long before = points.get(first - 1).floor + from - points.get(first - 1).at;
    before = Math.min(before, points.get(Math.min(first, points.size() - 1)).floor);
    for (int i = history.firstAfter(to - 1); i < points.size(); i++) {
      if (points.get(i).coversAll()) {
        return points.get(i).floor - before - (points.get(i).at - to);
      }
    }
    return 0;
  }
}
