package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Limit;
import dev.resourcemon.internal.catalog.Resource;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Says how close a session came to each of its limits. */
final class HeadroomFinder implements Finder {
  /** From this share of a limit, headroom goes before the rankings. */
  private static final double TIGHT = 0.9;

  /** The container's limit is the same for all forks, and its row may come later than theirs. */
  private final Row anyContainer = new Row().setLong(Column.CONTAINER_MEM_LIMIT_BYTES, 1);

  /** The last row of the fork that came closest. */
  private final Map<Limit, Row> closest = new EnumMap<>(Limit.class);

  /** By the words for what ran out: the first fork in which it did, and that fork's limit. */
  private final Map<String, String> exhaustedIn = new TreeMap<>();

  private final Map<String, Double> exhaustedLimits = new HashMap<>();
  private boolean sawFork;
  private double leastMemory = Double.NaN;
  private double leastDisk = Double.NaN;
  private double fullestDisk = Double.NaN;

  @Override
  public void add(TestRun test, Row row) {
    String memory = row.text(Column.OUT_OF_MEMORY);
    if (memory != null && Resource.of(memory) != Resource.MEMORY) {
      exhaustedIn.putIfAbsent(Resource.of(memory).words, test.fork);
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
        Limit.Use use = limit.of(row, anyContainer);
        Row known = closest.get(limit);
        if (use.isCloserThan(known == null ? null : limit.of(known, anyContainer))) {
          closest.put(limit, row.copy());
        }
        if (use.most > 0 && test.fork.equals(exhaustedIn.get(limit.words))) {
          exhaustedLimits.put(limit.words, use.most);
        }
      }
    }
  }

  private static double least(double one, double other) {
    return Double.isNaN(one) || other < one ? other : one;
  }

  /** Older rows know too few of the limits to say which came closest. */
  @Override
  public void fill(Listings found) {
    if (!sawFork) {
      return;
    }
    // No reading is taken at the moment when something runs out.
    for (String what : exhaustedIn.keySet()) {
      Double most = exhaustedLimits.get(what);
      add(
          found,
          1,
          what + ": ran out" + (most == null ? "" : " of " + Formats.bytes(most.longValue())));
    }
    for (Map.Entry<Limit, Row> each : closest.entrySet()) {
      Limit.Use use = each.getKey().of(each.getValue(), found.session);
      if (!exhaustedIn.containsKey(each.getKey().words)) {
        add(found, use.share(), use.toString());
      }
    }
    double total = found.session.figure(Column.MEM_TOTAL_BYTES);
    add(
        found,
        1 - leastMemory / total,
        "machine memory: "
            + Formats.bytes((long) leastMemory)
            + " left of "
            + Formats.bytes((long) total));
    add(found, fullestDisk, "disk: " + Formats.bytes((long) leastDisk) + " left");
  }

  private static void add(Listings found, double share, String words) {
    if (share >= Finding.HEADROOM.floor() && !Double.isInfinite(share)) {
      found
          .of(Finding.HEADROOM)
          .add(Entry.ofNobody(words, share, Math.round(100 * share) + "% used", ""));
      if (share >= TIGHT) {
        found.raise(Finding.HEADROOM);
      }
    }
  }
}
