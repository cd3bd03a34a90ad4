package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Weight;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the finders have found so far, and the order in which it is shown. */
final class Listings {
  /** The session's own row, which may be empty. */
  final Row session;

  private final Map<Finding, Listing> all = new EnumMap<>(Finding.class);
  private final Set<Finding> leading = EnumSet.noneOf(Finding.class);

  Listings(Row session) {
    this.session = session;
  }

  Listing of(Finding kind) {
    return all.computeIfAbsent(kind, Listing::new);
  }

  void put(Listing listing) {
    all.put(listing.kind(), listing.copy());
  }

  /** For the cause of a failure, which goes before all else. */
  void lead(Finding kind) {
    leading.add(kind);
  }

  /** For a note that has become as pressing as a fault. */
  void raise(Finding kind) {
    of(kind).press();
  }

  /**
   * Those with something to say: causes, what is pressing, notes, time by its size, and the rest.
   */
  List<Listing> inOrder() {
    List<Listing> found = new ArrayList<>(all.values());
    found.removeIf(listing -> listing.count() == 0);
    found.sort(Comparator.comparingInt(this::tier).thenComparingDouble(Listings::lessTime));
    return found;
  }

  private int tier(Listing listing) {
    Finding kind = listing.kind();
    if (listing.isPressing()) {
      return leading.contains(kind) ? 0 : 1;
    }
    return kind.definition().weight == Weight.NOTE ? 2 : kind.ranksTime() ? 3 : 4;
  }

  private static double lessTime(Listing listing) {
    return listing.kind().ranksTime() ? -listing.entries().get(0).size : 0;
  }
}
