package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Definition;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.catalog.Weight;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What the finders have found so far, and the order in which it is shown. */
final class Listings {
  /** The session's own row, which may be empty. */
  final Row session;

  private final Map<Finding, Listing> all = new EnumMap<>(Finding.class);
  private final Map<Finding, Integer> raised = new EnumMap<>(Finding.class);

  Listings(Row session) {
    this.session = session;
  }

  Listing of(Finding kind) {
    return all.computeIfAbsent(kind, Listing::new);
  }

  void put(Listing listing) {
    all.put(listing.kind(), listing);
  }

  /** For the cause of a failure, which goes before all else. */
  void lead(Finding kind) {
    raised.put(kind, 0);
  }

  /** For a note that has become as pressing as a fault. */
  void raise(Finding kind) {
    raised.put(kind, 1);
  }

  /** Those with something to say: causes, faults, notes on time, time by its size, and the rest. */
  List<Listing> inOrder() {
    List<Listing> found = new ArrayList<>(all.values());
    found.removeIf(listing -> listing.count() == 0);
    found.sort(Comparator.comparingInt(this::tier).thenComparingDouble(Listings::lessTime));
    return found;
  }

  private int tier(Listing listing) {
    Finding kind = listing.kind();
    boolean isTime = kind.definition().unit() == Unit.TIME;
    boolean isNote = kind.definition().weight == Weight.NOTE;
    return raised.getOrDefault(kind, kind.isFault() ? 1 : !isTime ? 4 : isNote ? 2 : 3);
  }

  private static double lessTime(Listing listing) {
    Definition kind = listing.kind().definition();
    return kind.weight == Weight.RANKING && kind.unit() == Unit.TIME
        ? -listing.entries().get(0).size
        : 0;
  }
}
