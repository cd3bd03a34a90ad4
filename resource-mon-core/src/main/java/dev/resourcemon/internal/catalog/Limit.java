package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import org.jspecify.annotations.Nullable;

/** The limits that a fork can run into. Their use stands on its last row. */
public enum Limit {
  HEAP("heap", Column.FORK_HEAP_HIGH_BYTES, Column.FORK_HEAP_LIMIT_BYTES),
  METASPACE("metaspace", Column.FORK_METASPACE_HIGH_BYTES, Column.FORK_METASPACE_LIMIT_BYTES),
  DESCRIPTORS("descriptors", Column.FORK_FDS_HIGH, Column.FORK_FDS_LIMIT),
  CONTAINER("container memory", Column.FORK_CONTAINER_HIGH_BYTES, Column.CONTAINER_MEM_LIMIT_BYTES);

  public final String words;
  private final Column high;
  private final Column limit;

  Limit(String words, Column high, Column limit) {
    this.words = words;
    this.high = high;
    this.limit = limit;
  }

  /** Whether the row is the last of its fork. */
  public static boolean endsFork(Row row) {
    return row.has(Column.FORK_STARTUP_S);
  }

  /** What a fork used of it. The container's limit is on the session's own rows. */
  public Use of(Row last, Row session) {
    return new Use(this, last.figure(high), (this == CONTAINER ? session : last).figure(limit));
  }

  /** The limit that a fork came closest to; null if it knows none. */
  public static @Nullable Use closest(Row last, Row session) {
    Use closest = null;
    for (Limit each : values()) {
      Use use = each.of(last, session);
      closest = use.isCloserThan(closest) ? use : closest;
    }
    return closest;
  }

  /** How much of a limit was used. Either number may be NaN. */
  public static final class Use {
    public final double most;
    private final Limit limit;
    private final double used;

    private Use(Limit limit, double used, double most) {
      this.limit = limit;
      this.used = used;
      this.most = most;
    }

    public double share() {
      return used / most;
    }

    /** False if its share is not known. */
    public boolean isCloserThan(@Nullable Use other) {
      return share() >= 0 && (other == null || share() > other.share());
    }

    /** Such as "heap: 120 MB of 134 MB". */
    @Override
    public String toString() {
      Unit unit = Unit.of(limit.high);
      return limit.words + ": " + unit.rounded(used) + " of " + unit.rounded(most);
    }
  }
}
