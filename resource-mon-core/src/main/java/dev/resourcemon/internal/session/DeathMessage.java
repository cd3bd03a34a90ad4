package dev.resourcemon.internal.session;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.death.Death;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.sampler.SampleValue;
import dev.resourcemon.internal.sampler.StoredSamples;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.OutOfMemory;
import dev.resourcemon.internal.spool.SpoolOutline;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Words a fork's death: when, why, its last readings, and who had kept memory by then. */
final class DeathMessage {
  /** Less than this explains no death. */
  private static final double NOTABLE_BYTES = 10e6;

  private static final Column[] KEPT = {
    Column.CLASS_KEPT_HEAP_BYTES,
    Column.CLASS_KEPT_METASPACE_BYTES,
    Column.CLASS_KEPT_DIRECT_BYTES,
    Column.CLASS_KEPT_NATIVE_BYTES
  };
  private static final String[] KEPT_WORDS = {
    "heap", "metaspace", "direct buffers", "native memory"
  };

  private final SpoolOutline outline;
  private final StoredSamples sampled;

  /** For each kind of memory, the class that kept the most. */
  private final String[] keepers = new String[KEPT.length];

  private final double[] kept = new double[KEPT.length];

  DeathMessage(SpoolOutline outline, StoredSamples sampled) {
    this.outline = outline;
    this.sampled = sampled;
  }

  /** Sees the last row of each class that ran to its end. */
  void noteClass(Row row) {
    String name = row.text(Column.ENDED_CLASS);
    for (int i = 0; name != null && i < KEPT.length; i++) {
      if (row.figure(KEPT[i]) > kept[i]) {
        kept[i] = row.figure(KEPT[i]);
        keepers[i] = name;
      }
    }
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
        + keeper(death);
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
        + readings
        + keeper(death);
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

  /** Only where memory may be the reason, and only the kind that ran out if that is known. */
  private String keeper(Death death) {
    if (!death.mayBeOfMemory()) {
      return "";
    }
    OutOfMemory memory = death.memory();
    int most = -1;
    for (int i = 0; i < KEPT.length; i++) {
      boolean relevant =
          memory == null || memory == OutOfMemory.OTHER || KEPT_WORDS[i].startsWith(memory.word());
      if (relevant && kept[i] >= NOTABLE_BYTES && (most < 0 || kept[i] > kept[most])) {
        most = i;
      }
    }
    return most < 0
        ? ""
        : " Earlier, "
            + keepers[most]
            + " likely kept "
            + Formats.bytes((long) kept[most])
            + " of "
            + KEPT_WORDS[most]
            + ".";
  }
}
