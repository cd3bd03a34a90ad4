package dev.resourcemon.internal.session;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.catalog.Resource;
import dev.resourcemon.internal.death.Death;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.sampler.SampleValue;
import dev.resourcemon.internal.sampler.StoredSamples;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.SpoolOutline;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Words a fork's death: when, why, its last readings, and who had kept memory by then. */
final class DeathMessage {
  private final SpoolOutline outline;
  private final StoredSamples sampled;

  DeathMessage(SpoolOutline outline, StoredSamples sampled) {
    this.outline = outline;
    this.sampled = sampled;
  }

  /** What follows the fork's name, for a crashed row. */
  String inTest(Row row, boolean inSetUp, Death death) {
    long start = (long) row.figure(Column.TIMESTAMP);
    long end = death.millis() >= 0 ? death.millis() : sampled.endMillis();
    String readings = lastSample(start);
    if (readings.isEmpty()) {
      readings =
          readings(
              " At its start: ",
              row.figure(Column.HEAP_USED_BEFORE),
              row.figure(Column.RSS_BEFORE),
              Double.NaN,
              row.figure(Column.MEM_AVAILABLE_BEFORE),
              row.figure(Column.THREADS_BEFORE));
    }
    return (inSetUp ? " died while setting up " : " died while running ")
        + row.text(Column.TEST_NODEID)
        + (end > start ? ", " + Formats.seconds((end - start) / 1e3) + " in: " : ": ")
        + death.describe()
        + "."
        + readings
        + culprits(row);
  }

  /** Takes the fork's last row, if it has one. */
  String outsideTests(@Nullable Row last, Death death) {
    if (last == null) {
      return " died before its first test: " + death.describe() + "." + lastSample(0);
    }
    String readings = lastSample((long) last.figure(Column.TIMESTAMP));
    if (readings.isEmpty()) {
      readings =
          readings(
              " At that test's end: ",
              last.figure(Column.HEAP_USED_AFTER),
              last.figure(Column.RSS_AFTER),
              Double.NaN,
              last.figure(Column.MEM_AVAILABLE_AFTER),
              last.figure(Column.THREADS_AFTER));
    }
    return " died outside any test, after "
        + last.text(Column.TEST_NODEID)
        + ": "
        + death.describe()
        + "."
        + (death.cause() == Death.Cause.CANCELLED
            ? ""
            : " Look at that class's tear-down and the next class's static initialisers.")
        + readings;
  }

  private String lastSample(long sinceMillis) {
    long[] sample = sampled.lastSample(sinceMillis);
    return sample == null
        ? ""
        : readings(
            " Just before: ",
            (double) SampleValue.HEAP.of(sample),
            (double) SampleValue.RESIDENT.of(sample),
            (double) SampleValue.CONTAINER.of(sample),
            (double) SampleValue.MEMORY_AVAILABLE.of(sample),
            (double) SampleValue.THREADS.of(sample));
  }

  private String readings(
      String lead,
      double heap,
      double resident,
      double container,
      double available,
      double threads) {
    long heapLimit =
        outline.checkpoints.isEmpty()
            ? ABSENT
            : outline.checkpoints.get(0).get(CheckpointValue.HEAP_LIMIT);
    StringJoiner text = new StringJoiner(", ", lead, ".").setEmptyValue("");
    add(text, "heap used ", heap, heapLimit);
    add(text, "resident ", resident, ABSENT);
    add(text, "container used ", container, sampled.containerLimit());
    add(text, "machine available ", available, ABSENT);
    if (threads > 0) {
      text.add(Formats.count((long) threads, "thread"));
    }
    return text.toString();
  }

  private static void add(StringJoiner text, String label, double bytes, long limit) {
    if (bytes >= 0) {
      text.add(
          label + Formats.bytes((long) bytes) + (limit > 0 ? " of " + Formats.bytes(limit) : ""));
    }
  }

  private static String culprits(Row row) {
    List<String> classes = row.texts(Column.VICTIM_OF);
    String holder = row.text(Column.HEAP_HELD_BY);
    return classes == null
        ? (holder == null ? "" : " Most of the heap was held by " + holder + ".")
        : " Earlier, "
            + String.join(", ", classes)
            + " had kept much of the "
            + Resource.of(String.valueOf(row.text(Column.LACKED))).words
            + ".";
  }
}
