package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.Locale;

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

  public double high(Row last) {
    return last.figure(high);
  }

  /** The container's limit is on the session's own rows. */
  public double limit(Row last, Row session) {
    return (this == CONTAINER ? session : last).figure(limit);
  }

  /** Such as "heap: 120 MB of 134 MB". */
  public String describe(double used, double most) {
    return this == DESCRIPTORS
        ? String.format(Locale.ROOT, "%s: %,d of %,d", words, (long) used, (long) most)
        : words + ": " + Formats.bytes((long) used) + " of " + Formats.bytes((long) most);
  }
}
