package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Resource;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.recorder.ShortageWatcher;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Observation;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The one rule for when a test is a victim: earlier classes held much of what it lacked. */
final class Victims implements Attribution {
  /** Less than half, since the JVM and the frameworks hold their part of a limit too. */
  private static final double SHARE_OF_LIMIT = 0.4;

  /** Classes are named, the largest first, until they explain this much of what was held. */
  private static final double NAMED_SHARE = 0.8;

  private static final int MOST_NAMED = 10;

  /** A test that has lost less time than this has not crawled. */
  private static final double LOST_SECONDS = 0.1;

  /**
   * From here up, Linux gives a port to whoever asks for any, so no test asks for one by number.
   */
  private static final int FIRST_RANDOM_PORT = 32768;

  private final SpoolOutline outline;

  /** What each class that has ended holds. */
  private final Map<Resource, Map<String, Double>> held = new EnumMap<>(Resource.class);

  private final Map<Long, String> portHolders = new HashMap<>();
  private final Map<Long, Observation> shortages = new HashMap<>();

  Victims(SpoolOutline outline) {
    this.outline = outline;
    for (String topic : new String[] {ShortageWatcher.PORT, ShortageWatcher.DESCRIPTORS}) {
      outline.observations(topic).forEach(each -> shortages.put(each.test, each));
    }
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    Observation shortage = shortages.isEmpty() ? null : shortages.get(test.sequence());
    String memory = row.text(Column.OUT_OF_MEMORY);
    if (memory != null) {
      mark(row, Resource.of(memory), holders(Resource.of(memory), row, test));
    } else if ("oom_kill".equals(row.text(Column.DEATH_CAUSE))) {
      mark(row, Resource.MEMORY, holders(Resource.MEMORY, row, test));
    } else if (shortage != null && shortage.topic.equals(ShortageWatcher.PORT)) {
      mark(row, Resource.PORT, portHolder(shortage, test));
    } else if (shortage != null) {
      mark(row, Resource.DESCRIPTORS, holders(Resource.DESCRIPTORS, row, test));
    } else {
      markIfCrawling(row, test);
    }
  }

  private void markIfCrawling(Row row, SpooledTest test) {
    double half = row.figure(Column.DURATION_S) / 2;
    String runaway = row.text(Column.RUNAWAY_CLASS);
    if (row.figure(Column.GC_TIME_S) >= Math.max(LOST_SECONDS, half)) {
      List<String> keepers = holders(Resource.HEAP, row, test);
      if (!keepers.isEmpty()) {
        mark(row, Resource.HEAP, keepers);
      }
    } else if (runaway != null && row.figure(Column.RUNAWAY_CPU_S) >= LOST_SECONDS) {
      // A test that only waits loses nothing. One that works shares the cores with every runaway.
      if (row.figure(Column.THREAD_CPU_S)
          >= Math.max(LOST_SECONDS, row.figure(Column.RUNAWAY_CPU_S) / 10)) {
        mark(row, Resource.CPU, Collections.singletonList(runaway));
      }
    }
  }

  private static void mark(Row row, Resource lacked, List<String> culprits) {
    row.setText(Column.LACKED, lacked.key());
    row.setTexts(Column.VICTIM_OF, culprits.isEmpty() ? null : culprits);
  }

  /** Where the failure names no port, only a class that alone holds fixed ones can be behind it. */
  private List<String> portHolder(Observation failure, SpooledTest victim) {
    Set<String> holders = new HashSet<>();
    for (int i = 0; failure.number(i) >= 0; i++) {
      holders.add(portHolders.get(failure.number(i)));
    }
    if (failure.number(0) < 0) {
      portHolders.forEach((port, holder) -> holders.add(port < FIRST_RANDOM_PORT ? holder : null));
    }
    holders.remove(null);
    boolean other =
        holders.size() == 1
            && !TestName.isWithin(victim.name().testClass(), holders.iterator().next());
    return other ? new ArrayList<>(holders) : new ArrayList<>();
  }

  private double limitOf(Resource lacked, Row row) {
    switch (lacked) {
      case HEAP:
        return (double) outline.highest(CheckpointValue.HEAP_LIMIT);
      case METASPACE:
        return (double) outline.highest(CheckpointValue.METASPACE_LIMIT);
      case DIRECT:
        return (double) outline.highest(CheckpointValue.DIRECT_LIMIT);
      case DESCRIPTORS:
        return (double) outline.highest(CheckpointValue.DESCRIPTOR_LIMIT);
      case THREADS:
        // A fork that could start no more had reached its limit.
        return (double) outline.highest(CheckpointValue.THREADS_HIGH);
      default:
        // The same holds for one that was killed for its size.
        return RowValue.PEAK_RESIDENT.of(row) > 0
            ? RowValue.PEAK_RESIDENT.of(row)
            : row.figure(Column.RSS_BEFORE);
    }
  }

  private List<String> holders(Resource lacked, Row row, SpooledTest victim) {
    List<Map.Entry<String, Double>> others =
        new ArrayList<>(held.getOrDefault(lacked, Collections.emptyMap()).entrySet());
    others.removeIf(each -> TestName.isWithin(victim.name().testClass(), each.getKey()));
    double total = others.stream().mapToDouble(Map.Entry::getValue).sum();
    double limit = limitOf(lacked, row);
    if (!(limit > 0 && total >= SHARE_OF_LIMIT * limit)) {
      return new ArrayList<>();
    }

    others.sort(Collections.reverseOrder(Map.Entry.comparingByValue()));
    List<String> named = new ArrayList<>();
    double explained = 0;
    for (int i = 0;
        i < Math.min(MOST_NAMED, others.size()) && explained < NAMED_SHARE * total;
        i++) {
      explained += others.get(i).getValue();
      named.add(others.get(i).getKey());
    }
    return named;
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    String name = run.name();
    if (name.isEmpty()) {
      return;
    }
    hold(Resource.HEAP, name, row.figure(Column.CLASS_KEPT_HEAP_BYTES));
    hold(Resource.METASPACE, name, row.figure(Column.CLASS_KEPT_METASPACE_BYTES));
    hold(Resource.DIRECT, name, row.figure(Column.CLASS_KEPT_DIRECT_BYTES));
    hold(Resource.THREADS, name, row.figure(Column.CLASS_LEAKED_THREAD_COUNT));
    hold(Resource.DESCRIPTORS, name, row.figure(Column.CLASS_LEAKED_FDS));
    for (Finding kind :
        new Finding[] {Finding.KEPT_HEAP, Finding.KEPT_METASPACE, Finding.KEPT_OFF_HEAP}) {
      hold(Resource.MEMORY, name, RowValue.sum(row, kind.definition().columns()));
    }
    List<String> ports = row.texts(Column.CLASS_LEFT_PORTS);
    for (int i = 0; ports != null && i < ports.size(); i++) {
      portHolders.put(Long.parseLong(ports.get(i)), name);
    }
  }

  private void hold(Resource resource, String testClass, double amount) {
    if (amount > 0) {
      held.computeIfAbsent(resource, first -> new LinkedHashMap<>())
          .merge(testClass, amount, Double::sum);
    }
  }
}
