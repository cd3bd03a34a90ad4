package dev.resourcemon.internal.attribution;

import static java.util.stream.Collectors.toList;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts into the rows of a class that was torn down the threads and descriptors that outlasted it.
 */
final class LeakAttribution implements Attribution {
  private static final int MOST_OF_A_TEST = 100;
  private static final int MOST_OF_A_CLASS = 500;

  private final SpoolOutline outline;
  private final Map<Long, List<Leak>> byTest = new HashMap<>();
  private int classIndex = -1;
  private int namedDescriptors;

  LeakAttribution(SpoolOutline outline) {
    this.outline = outline;
  }

  /** Narrows what the test had left when it ended to what is still there. */
  @Override
  public void addToTest(Row row, SpooledTest test) {
    SpooledClass run = outline.classOf(test);
    Checkpoint end = run == null || !run.isTornDown() ? null : run.end();
    double rise =
        test.overlapped()
            ? Double.NaN
            : row.figure(Column.FDS_AFTER) - row.figure(Column.FDS_BEFORE);
    if (run == null || end == null) {
      if (run != null && !Double.isNaN(rise)) {
        row.setLong(Column.LEAKED_FDS, (long) Math.max(0, rise));
      }
      return;
    }
    if (test.classIndex() != classIndex) {
      classIndex = test.classIndex();
      index(run.leaks);
    }
    List<Leak> own = byTest.getOrDefault(test.sequence(), Collections.emptyList());
    if (row.has(Column.LEAKED_THREADS) && end.get(CheckpointValue.LEAKED_THREADS) >= 0) {
      row.setTexts(Column.LEAKED_THREADS, first(names(own, Leak.Kind.THREAD), MOST_OF_A_TEST));
    }
    long ofClass = end.get(CheckpointValue.LEAKED_DESCRIPTORS);
    List<String> targets = names(own, Leak.Kind.DESCRIPTOR);
    boolean unexamined = rise > targets.size() && byTest.containsKey(Leak.UNKNOWN_OWNER);
    if (Double.isNaN(rise) || ofClass < 0 || unexamined) {
      return;
    }
    row.setLong(
        Column.LEAKED_FDS,
        namedDescriptors >= ofClass ? targets.size() : Math.max(0, Math.min((long) rise, ofClass)));
    row.setTexts(
        Column.LEAKED_FD_TARGETS, targets.isEmpty() ? null : first(targets, MOST_OF_A_TEST));
  }

  private void index(List<Leak> leaks) {
    byTest.clear();
    for (Leak leak : leaks) {
      byTest.computeIfAbsent(leak.owner, test -> new ArrayList<>()).add(leak);
    }
    namedDescriptors = names(leaks, Leak.Kind.DESCRIPTOR).size();
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    if (!run.isTornDown()) {
      return;
    }
    row.setIfKnown(Column.CLASS_LEAKED_THREAD_COUNT, end.get(CheckpointValue.LEAKED_THREADS));
    row.setIfKnown(Column.CLASS_LEAKED_FDS, end.get(CheckpointValue.LEAKED_DESCRIPTORS));
    set(row, Column.CLASS_LEAKED_THREADS, names(run.leaks, Leak.Kind.THREAD));
    set(row, Column.CLASS_LEAKED_FD_TARGETS, names(run.leaks, Leak.Kind.DESCRIPTOR));
  }

  private static void set(Row row, Column column, List<String> names) {
    row.setTexts(column, names.isEmpty() ? null : first(names, MOST_OF_A_CLASS));
  }

  private static List<String> names(List<Leak> leaks, Leak.Kind kind) {
    return leaks.stream()
        .filter(leak -> leak.kind == kind)
        .map(leak -> leak.name)
        .sorted()
        .collect(toList());
  }

  private static List<String> first(List<String> names, int most) {
    return names.size() <= most ? names : names.subList(0, most);
  }
}
