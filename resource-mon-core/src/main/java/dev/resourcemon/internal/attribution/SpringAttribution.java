package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.probe.spring.SpringEvent;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.Observation;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** Puts each load of a Spring context on the row of the test that waited for it. */
final class SpringAttribution implements Attribution {
  private final Map<Long, SpringLoad> loads = new HashMap<>();

  /** By class, in their order. */
  private final Map<Integer, Map<SpringLoad, Observation>> unpaid = new HashMap<>();

  /** From each test on, the number of the context in use. */
  private final TreeMap<Long, Long> used = new TreeMap<>();

  /** For tests that overlap, where the cache's order says nothing: the context of each class. */
  private final Map<String, String> builtFor = new HashMap<>();

  private final List<Observation> held;

  SpringAttribution(SpoolOutline outline, SpringHistory history) {
    boolean lost = !outline.observations(SpringEvent.LOST).isEmpty();
    held = lost ? new ArrayList<>() : outline.observations(SpringEvent.HELD);
    if (lost) {
      return;
    }
    Map<Long, Observation> gone = new HashMap<>();
    for (String topic : new String[] {SpringEvent.DIRTIED, SpringEvent.EVICTED}) {
      outline.observations(topic).forEach(each -> gone.put(each.number(0), each));
    }
    int fork = history.nextFork();
    for (Observation each : outline.observations(SpringEvent.LOADED)) {
      SpringLoad load = new SpringLoad(fork, each);
      load.gone = gone.get(load.number);
      history.explain(load);
      loads.put(load.number, load);
      unpaid.computeIfAbsent(each.classIndex, first -> new LinkedHashMap<>()).put(load, each);
    }
    outline.observations(SpringEvent.USED).forEach(each -> used.put(each.test, each.number(0)));
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    if (loads.isEmpty()) {
      return;
    }
    String testClass = test.name().testClass();
    if (test.overlapped()) {
      charge(row, test.classIndex(), (load, seen) -> load.testClass.equals(testClass));
      row.setText(Column.SPRING_CONTEXT, builtFor.get(testClass));
      return;
    }
    Map.Entry<Long, Long> use = used.floorEntry(test.sequence());
    SpringLoad context = use == null ? null : loads.get(use.getValue());
    row.setText(Column.SPRING_CONTEXT, context == null ? null : context.name());
    charge(row, test.classIndex(), (load, seen) -> seen.test == test.sequence());
  }

  /** A class's last row takes what no test did, such as a load in its tear-down. */
  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    charge(row, test.classIndex(), (load, seen) -> true);
  }

  @Override
  public void addToFork(Row row) {
    for (int classIndex : new TreeMap<>(unpaid).keySet()) {
      charge(row, classIndex, (load, seen) -> true);
    }
    if (!held.isEmpty()) {
      Observation last = held.get(held.size() - 1);
      row.setIfKnown(Column.FORK_SPRING_THREADS, last.number(0));
      row.setIfKnown(Column.FORK_SPRING_FDS, last.number(1));
    }
  }

  private void charge(Row row, int classIndex, BiPredicate<SpringLoad, Observation> pays) {
    Map<SpringLoad, Observation> waiting = unpaid.get(classIndex);
    if (waiting == null) {
      return;
    }
    for (Iterator<Map.Entry<SpringLoad, Observation>> all = waiting.entrySet().iterator();
        all.hasNext(); ) {
      Map.Entry<SpringLoad, Observation> each = all.next();
      if (pays.test(each.getKey(), each.getValue())) {
        add(row, each.getKey());
        all.remove();
      }
    }
  }

  /** A row with several loads tells of the first that is no parent, or of one that failed. */
  private void add(Row row, SpringLoad load) {
    increase(row, Column.SPRING_CONTEXTS_BUILT, load.failed() ? 0 : 1);
    increase(row, Column.SPRING_CONTEXTS_NEEDED, load.needed ? 1 : 0);
    double seconds = row.has(Column.SPRING_BUILD_S) ? row.figure(Column.SPRING_BUILD_S) : 0;
    row.setNanos(Column.SPRING_BUILD_S, Math.round(seconds * 1e9) + load.nanos);
    if (!load.isParent && (load.failed() || !row.has(Column.SPRING_CAUSE))) {
      builtFor.put(load.testClass, load.name());
      row.setText(Column.SPRING_CONTEXT, load.name())
          .setText(Column.SPRING_CAUSE, load.cause)
          .setText(Column.SPRING_CLOSEST_CLASS, load.closestClass)
          .setTexts(
              Column.SPRING_DIFFERENCES, load.differences.isEmpty() ? null : load.differences);
    }
  }

  private static void increase(Row row, Column column, int by) {
    row.setLong(column, (row.has(column) ? (long) row.figure(column) : 0) + by);
  }
}
