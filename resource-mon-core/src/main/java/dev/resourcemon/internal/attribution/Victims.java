package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Resource;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one rule for when a test is a victim: earlier classes held much of what it lacked. */
final class Victims implements Attribution {
  /** Less than half, since the JVM and the frameworks hold their part of a limit too. */
  private static final double SHARE_OF_LIMIT = 0.4;

  /** Classes are named, the largest first, until they explain this much of what was held. */
  private static final double NAMED_SHARE = 0.8;

  private static final int MOST_NAMED = 10;

  private final SpoolOutline outline;

  /** What each class that has ended holds. */
  private final Map<Resource, Map<String, Double>> held = new EnumMap<>(Resource.class);

  Victims(SpoolOutline outline) {
    this.outline = outline;
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    Resource lacked = lackedBy(row);
    if (lacked != null) {
      List<String> culprits = holders(lacked, limitOf(lacked, row), test.name());
      row.setText(Column.LACKED, lacked.key());
      row.setTexts(Column.VICTIM_OF, culprits.isEmpty() ? null : culprits);
    }
  }

  private static @Nullable Resource lackedBy(Row row) {
    String memory = row.text(Column.OUT_OF_MEMORY);
    if (memory != null) {
      return Resource.of(memory);
    }
    boolean killed =
        "crashed".equals(row.text(Column.OUTCOME))
            && "oom_kill".equals(row.text(Column.DEATH_CAUSE));
    return killed ? Resource.MEMORY : null;
  }

  private double limitOf(Resource lacked, Row row) {
    switch (lacked) {
      case HEAP:
        return (double) outline.highest(CheckpointValue.HEAP_LIMIT);
      case METASPACE:
        return (double) outline.highest(CheckpointValue.METASPACE_LIMIT);
      case DIRECT:
        return (double) outline.highest(CheckpointValue.DIRECT_LIMIT);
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

  private List<String> holders(Resource lacked, double limit, TestName victim) {
    List<Map.Entry<String, Double>> others =
        new ArrayList<>(held.getOrDefault(lacked, Collections.emptyMap()).entrySet());
    others.removeIf(each -> TestName.isWithin(victim.testClass(), each.getKey()));
    others.sort(Collections.reverseOrder(Map.Entry.comparingByValue()));
    double total = others.stream().mapToDouble(Map.Entry::getValue).sum();
    List<String> named = new ArrayList<>();
    double explained = 0;
    for (Map.Entry<String, Double> each : others) {
      if (limit > 0
          && total >= SHARE_OF_LIMIT * limit
          && explained < NAMED_SHARE * total
          && named.size() < MOST_NAMED) {
        named.add(each.getKey());
        explained += each.getValue();
      }
    }
    return named;
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    hold(Resource.THREADS, run, row.figure(Column.CLASS_LEAKED_THREAD_COUNT));
    for (Finding kind : Finding.values()) {
      Resource starved = kind.definition().starved();
      if (starved != null && kind.definition().unit() == Unit.BYTES) {
        List<Column> columns = kind.definition().columns();
        // Only the first column counts against the limit: other native memory is no direct buffer.
        hold(starved, run, columns.isEmpty() ? 0 : row.figure(columns.get(0)));
        hold(Resource.MEMORY, run, RowValue.sum(row, columns));
      }
    }
  }

  private void hold(Resource resource, SpooledClass run, double amount) {
    if (amount > 0 && !run.name().isEmpty()) {
      held.computeIfAbsent(resource, first -> new LinkedHashMap<>())
          .merge(run.name(), amount, Double::sum);
    }
  }
}
