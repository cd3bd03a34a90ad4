package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Limit;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lists the memory that classes kept, and what a fork kept beyond that. */
final class KeptHeapFinder implements Finder {
  private static final int MOST_FORKS = 1000;

  /** A fork that kept less than this beyond what its classes explain is no news. */
  private static final double UNEXPLAINED_BYTES = 32e6;

  /** A framework's classes are loaded once and stay, which only a limit makes a fault. */
  private static final double METASPACE_WITHOUT_LIMIT = 100e6;

  private static final class Fork {
    double byClasses;
    double metaspace;

    /** The amounts that are too small to be listed. */
    double small;

    int smallKeepers;
    double largestSmall;
    String largestSmallKeeper = "";
  }

  private final Classes classes;
  private final Map<String, Fork> forks = new HashMap<>();
  private final List<Entry> ofForks = new ArrayList<>();
  private boolean metaspaceMatters;

  KeptHeapFinder(Classes classes) {
    this.classes = classes;
  }

  @Override
  public void add(TestRun test, Row row) {
    if (!RowValue.endsClass(row) && !Limit.endsFork(row)) {
      return;
    }
    Fork fork =
        forks.size() < MOST_FORKS ? forks.computeIfAbsent(test.fork, id -> new Fork()) : new Fork();
    double kept = row.figure(Column.CLASS_KEPT_HEAP_BYTES);
    fork.byClasses = RowValue.sum(fork.byClasses, kept);
    fork.metaspace = RowValue.sum(fork.metaspace, row.figure(Column.CLASS_KEPT_METASPACE_BYTES));
    if (kept > 0 && kept < Finding.KEPT_HEAP.floor()) {
      fork.small += kept;
      fork.smallKeepers++;
      if (kept > fork.largestSmall && row.has(Column.ENDED_CLASS)) {
        fork.largestSmall = kept;
        fork.largestSmallKeeper = String.valueOf(row.text(Column.ENDED_CLASS));
      }
    }
    if (Limit.endsFork(row)) {
      forks.remove(test.fork);
      metaspaceMatters |= 4 * fork.metaspace >= row.figure(Column.FORK_METASPACE_LIMIT_BYTES);
      addUnexplained(fork, test, row.figure(Column.FORK_KEPT_HEAP_BYTES));
    }
  }

  private void addUnexplained(Fork fork, TestRun last, double kept) {
    double unknown = kept > fork.byClasses ? kept - fork.byClasses : 0;
    double rest = fork.small + unknown;
    boolean news =
        fork.small >= UNEXPLAINED_BYTES || (rest >= UNEXPLAINED_BYTES && 2 * rest >= kept);
    if (news && ofForks.size() < MOST_FORKS) {
      String note =
          fork.small < unknown || fork.largestSmallKeeper.isEmpty()
              ? "no class can be named"
              : "a little by each of "
                  + Formats.count(fork.smallKeepers, "class")
                  + ", the most likely by "
                  + fork.largestSmallKeeper;
      ofForks.add(
          Entry.ofNobody(Entry.WHOLE_FORK, rest, Finding.KEPT_HEAP.amount(rest), note)
              .within(last));
    }
  }

  @Override
  public void fill(Listings found) {
    fill(found.of(Finding.KEPT_HEAP), Finding.KEPT_HEAP.floor());
    ofForks.forEach(found.of(Finding.KEPT_HEAP)::add);
    fill(
        found.of(Finding.KEPT_METASPACE),
        metaspaceMatters ? Finding.KEPT_METASPACE.floor() : METASPACE_WITHOUT_LIMIT);
    fill(found.of(Finding.KEPT_OFF_HEAP), Finding.KEPT_OFF_HEAP.floor());
  }

  private void fill(Listing listing, double floor) {
    for (ClassDigest each : classes.all()) {
      double size = each.get(listing.kind());
      // The profiler collects the heap around each class.
      boolean exact = listing.kind() == Finding.KEPT_HEAP && each.test.sequence >= 0;
      if (size >= floor) {
        listing.add(Entry.ofClass(each, size, listing.kind().amount(size), exact ? "" : "likely"));
      }
    }
  }
}
