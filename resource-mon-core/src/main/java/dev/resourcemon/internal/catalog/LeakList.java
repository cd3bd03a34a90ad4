package dev.resourcemon.internal.catalog;

import java.util.Collections;
import java.util.List;

/** How many threads, descriptors or programs were left, and the names that are known. */
public final class LeakList {
  static final LeakList NOTHING = new LeakList(0, Collections.emptyList(), Double.NaN);

  public final long count;
  public final List<String> names;

  /** Their memory, or NaN. */
  public final double bytes;

  LeakList(long count, List<String> names, double bytes) {
    this.bytes = bytes;
    this.count = count;
    this.names = names;
  }

  public static LeakList of(List<String> names) {
    return new LeakList(names.size(), names, Double.NaN);
  }

  /** Such as "pool-N-thread-N ×20, poller". */
  public String describe() {
    return groups().toString();
  }

  public NameGroups groups() {
    NameGroups groups = new NameGroups();
    groups.addAll(names);
    return groups;
  }
}
