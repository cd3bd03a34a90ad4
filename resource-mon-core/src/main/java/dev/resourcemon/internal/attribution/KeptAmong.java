package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.SpooledClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The heap that some of a few classes must have kept, where no collection lies between them. */
final class KeptAmong {
  private static final int FEW = 8;

  /** A class that can have kept less than one part in this many is left out, with that much. */
  private static final int SMALL_PART = 10;

  private static final class Group {
    final long bytes;
    final List<String> classes;

    Group(long bytes, List<String> classes) {
      this.bytes = bytes;
      this.classes = classes;
    }
  }

  private final KeptBounds heap;
  private final IdentityHashMap<SpooledClass, Group> byLastClass = new IdentityHashMap<>();

  KeptAmong(KeptBounds heap, List<SpooledClass> classes) {
    this.heap = heap;
    List<SpooledClass> stretch = new ArrayList<>();
    for (SpooledClass run : classes) {
      Checkpoint end = run.end();
      if (end == null || !heap.knows(run.start) || !heap.knows(end)) {
        continue;
      }
      if (!stretch.isEmpty() && heap.isMeasuredBetween(end(last(stretch)), end)) {
        judge(stretch);
        stretch.clear();
      }
      stretch.add(run);
    }
    if (!stretch.isEmpty()) {
      judge(stretch);
    }
  }

  void addTo(Row row, SpooledClass run) {
    Group group = byLastClass.get(run);
    if (group != null) {
      row.setLong(Column.KEPT_AMONG_BYTES, group.bytes);
      row.setTexts(Column.KEPT_AMONG_CLASSES, group.classes);
    }
  }

  private void judge(List<SpooledClass> stretch) {
    long grown = heap.least(stretch.get(0).start, end(last(stretch)));
    Checkpoint previousEnd = stretch.get(0).start;
    for (SpooledClass run : stretch) {
      // What was made between classes, such as a suite's fixture, is none of theirs.
      grown -= heap.most(previousEnd, run.start) + heap.least(run.start, end(run));
      previousEnd = end(run);
    }
    long leastRoom = grown / SMALL_PART;
    List<SpooledClass> suspects =
        stretch.stream()
            .filter(run -> run.isTornDown() && !run.name().isEmpty() && room(run) >= leastRoom)
            .sorted(Comparator.comparingLong(this::room).reversed())
            .limit(FEW)
            .collect(Collectors.toList());
    List<SpooledClass> inOrder = new ArrayList<>();
    for (SpooledClass run : stretch) {
      if (suspects.contains(run)) {
        inOrder.add(run);
      } else {
        grown -= room(run);
      }
    }
    // Where each can have kept only a little, there is no keeper to be found among them.
    if (grown >= KeptBounds.NEGLIGIBLE
        && inOrder.size() > 1
        && room(suspects.get(0)) >= KeptBounds.NEGLIGIBLE) {
      List<String> names =
          inOrder.stream().map(SpooledClass::name).distinct().collect(Collectors.toList());
      byLastClass.put(last(inOrder), new Group(grown, names));
    }
  }

  /** How much more than is certain the class can have kept. */
  private long room(SpooledClass run) {
    return heap.most(run.start, end(run)) - heap.least(run.start, end(run));
  }

  private static Checkpoint end(SpooledClass run) {
    return Objects.requireNonNull(run.end());
  }

  private static SpooledClass last(List<SpooledClass> runs) {
    return runs.get(runs.size() - 1);
  }
}
