package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Limit;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** How close a session came to each of its limits. */
final class Headroom {
  private final Map<Limit, double[]> closest = new EnumMap<>(Limit.class);
  private final Row noFacts = new Row();

  /** By what ran out: the first fork in which it did, and that fork's limit once it is known. */
  private final Map<String, String> exhaustedIn = new HashMap<>();

  private final Map<Limit, Double> exhaustedLimits = new EnumMap<>(Limit.class);
  private boolean sawFork;
  private double leastMemory = Double.NaN;
  private double leastDisk = Double.NaN;
  private double fullestDisk = Double.NaN;

  void add(Row row) {
    if (row.has(Column.OUT_OF_MEMORY)) {
      exhaustedIn.putIfAbsent(
          row.text(Column.OUT_OF_MEMORY), String.valueOf(row.text(Column.FORK_ID)));
    }
    leastMemory =
        least(least(leastMemory, RowValue.MEMORY_AVAILABLE.of(row)), RowValue.LEAST_MEMORY.of(row));
    double free = RowValue.DISK_FREE.of(row);
    double lowest = least(free, RowValue.LEAST_DISK.of(row));
    double used = row.figure(Column.DISK_PERCENT_AFTER) / 100;
    if (!(lowest >= leastDisk) && used >= 0) {
      leastDisk = lowest;
      fullestDisk = free > 0 ? 1 - (1 - used) * lowest / free : used;
    }
    if (Limit.endsFork(row)) {
      sawFork = true;
      for (Limit limit : Limit.values()) {
        // The container's limit is the same for all forks, and may come later.
        double most = limit == Limit.CONTAINER ? 1 : limit.limit(row, noFacts);
        if (most > 0
            && String.valueOf(row.text(Column.FORK_ID)).equals(exhaustedIn.get(limit.words))) {
          exhaustedLimits.put(limit, most);
        }
        double[] known = closest.get(limit);
        double share = limit.high(row) / most;
        if (share >= 0 && (known == null || share > known[0] / known[1])) {
          closest.put(limit, new double[] {limit.high(row), most});
        }
      }
    }
  }

  private static double least(double one, double other) {
    return Double.isNaN(one) || other < one ? other : one;
  }

  /** Older rows know too few of the limits to say which came closest. */
  void fill(Finding finding, Row facts) {
    if (!sawFork) {
      return;
    }
    for (Limit limit : Limit.values()) {
      double[] known = closest.get(limit);
      if (exhaustedIn.containsKey(limit.words)) {
        Double most = exhaustedLimits.get(limit);
        // No reading is taken at that moment.
        add(
            finding,
            1,
            limit.words
                + ": ran out"
                + (most == null ? "" : " of " + Formats.bytes(most.longValue())));
        continue;
      }
      if (known == null) {
        continue;
      }
      double most = limit == Limit.CONTAINER ? limit.limit(noFacts, facts) : known[1];
      add(finding, known[0] / most, limit.describe(known[0], most));
    }
    if (exhaustedIn.containsKey("threads")) {
      add(finding, 1, "threads: ran out");
    }
    if (exhaustedIn.containsKey("direct")) {
      add(finding, 1, "direct buffers: ran out");
    }
    double total = facts.figure(Column.MEM_TOTAL_BYTES);
    add(
        finding,
        1 - leastMemory / total,
        "machine memory: "
            + Formats.bytes((long) leastMemory)
            + " left of "
            + Formats.bytes((long) total));
    add(finding, fullestDisk, "disk: " + Formats.bytes((long) leastDisk) + " left");
  }

  private static void add(Finding finding, double share, String words) {
    if (share >= 0 && !Double.isInfinite(share)) {
      finding.add(Entry.ofNobody(words, share, Math.round(100 * share) + "% used", ""));
    }
  }
}
