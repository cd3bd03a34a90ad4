package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.Observation;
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
  private final Leftovers leftovers;
  private final RunawayAttribution runaways;
  private final HarmAttribution harms;
  private final Map<Integer, Long> virtualThreads = new HashMap<>();

  /** Of the class at hand, less what Spring's contexts own. */
  private List<Leak> leaks = Collections.emptyList();

  private long threadCount;
  private long descriptorCount;
  private int classIndex = -1;
  private int namedDescriptors;

  LeakAttribution(SpoolOutline outline) {
    this.outline = outline;
    leftovers = new Leftovers(outline);
    runaways = new RunawayAttribution(outline, leftovers);
    harms = new HarmAttribution(leftovers, runaways.runaways());
    for (Observation count : outline.observations(Leak.VIRTUAL_COUNT)) {
      virtualThreads.put(count.classIndex, count.number(0));
    }
  }

  /** Narrows what the test had left when it ended to what is still there. */
  @Override
  public void addToTest(Row row, SpooledTest test) {
    runaways.addToTest(row, test);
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
      index(run, end);
    }
    List<Leak> own = byTest.getOrDefault(test.sequence(), Collections.emptyList());
    if (row.has(Column.LEAKED_THREADS) && threadCount >= 0) {
      row.setTexts(Column.LEAKED_THREADS, first(names(own, Leak.Kind.THREAD), MOST_OF_A_TEST));
    }
    List<String> targets = names(own, Leak.Kind.DESCRIPTOR);
    boolean unexamined = rise > targets.size() && byTest.containsKey(Leak.UNKNOWN_OWNER);
    if (Double.isNaN(rise) || descriptorCount < 0 || unexamined) {
      return;
    }
    row.setLong(
        Column.LEAKED_FDS,
        namedDescriptors >= descriptorCount
            ? targets.size()
            : Math.max(0, Math.min((long) rise, descriptorCount)));
    row.setTexts(
        Column.LEAKED_FD_TARGETS, targets.isEmpty() ? null : first(targets, MOST_OF_A_TEST));
  }

  private void index(SpooledClass run, Checkpoint end) {
    leaks = new ArrayList<>(run.leaks);
    leaks.removeIf(leak -> leftovers.isContexts(classIndex, leak));
    threadCount = end.get(CheckpointValue.LEAKED_THREADS) - ofContexts(run, Leak.Kind.THREAD);
    descriptorCount =
        end.get(CheckpointValue.LEAKED_DESCRIPTORS) - ofContexts(run, Leak.Kind.DESCRIPTOR);
    if (descriptorCount > 0 && names(run.leaks, Leak.Kind.DESCRIPTOR).isEmpty()) {
      // Where descriptors have no names, those of the contexts are only counted.
      descriptorCount =
          Math.max(0, descriptorCount - leftovers.contexts.descriptorCount(classIndex));
    }
    byTest.clear();
    for (Leak leak : leaks) {
      byTest.computeIfAbsent(leak.owner, test -> new ArrayList<>()).add(leak);
    }
    namedDescriptors = names(leaks, Leak.Kind.DESCRIPTOR).size();
  }

  private int ofContexts(SpooledClass run, Leak.Kind kind) {
    return names(run.leaks, kind).size() - names(leaks, kind).size();
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    if (!run.isTornDown()) {
      return;
    }
    row.setIfKnown(Column.CLASS_LEAKED_THREAD_COUNT, threadCount);
    row.setIfKnown(Column.CLASS_LEAKED_FDS, descriptorCount);
    set(row, Column.CLASS_LEAKED_THREADS, names(leaks, Leak.Kind.THREAD));
    set(row, Column.CLASS_LEAKED_FD_TARGETS, names(leaks, Leak.Kind.DESCRIPTOR));
    Long virtual = virtualThreads.get(classIndex);
    if (virtual != null) {
      row.setLong(
          Column.CLASS_LEAKED_VIRTUAL_THREAD_COUNT,
          virtual - ofContexts(run, Leak.Kind.VIRTUAL_THREAD));
    }
    runaways.addToClass(row, test, run, end);
    harms.addToClass(row, test, run, end);
  }

  private static void set(Row row, Column column, List<String> names) {
    row.setTexts(column, names.isEmpty() ? null : first(names, MOST_OF_A_CLASS));
  }

  /** It runs twice for each test, where a stream was a tenth of the row's cost. */
  private static List<String> names(List<Leak> leaks, Leak.Kind kind) {
    List<String> names = new ArrayList<>(0);
    for (int i = 0; i < leaks.size(); i++) {
      if (leaks.get(i).kind == kind) {
        names.add(leaks.get(i).name);
      }
    }
    Collections.sort(names);
    return names;
  }

  private static List<String> first(List<String> names, int most) {
    return names.size() <= most ? names : names.subList(0, most);
  }
}
