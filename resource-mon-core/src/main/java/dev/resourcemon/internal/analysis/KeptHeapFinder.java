package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Limit;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Lists the memory that classes kept, and what a fork kept beyond that. */
final class KeptHeapFinder implements Finder {
  private static final int MOST = 1000;

  /** A figure is called exact if the most is no further from it than the larger of these. */
  private static final double EXACT_BYTES = 3e6;

  private static final double EXACT_SHARE = 0.1;

  /** A framework's classes are loaded once and stay, which only a limit makes a fault. */
  private static final double METASPACE_WITHOUT_LIMIT = 100e6;

  private static final class Fork {
    final ForkGrowth growth = new ForkGrowth();
    double metaspace;
  }

  private final Classes classes;
  private final Map<String, Fork> forks = new HashMap<>();
  private final List<Entry> ofSeveral = new ArrayList<>();

  /** The listed classes whose figure is only the least that they kept. */
  private final Set<ClassDigest> bounded = new HashSet<>();

  /** Where a dump has shown what holds the heap, that entry says it better. */
  private final Set<String> dumpedForks = new HashSet<>();

  /** The classes that only fed such a holder, each after its module. */
  private final Set<String> feeders = new HashSet<>();

  private boolean metaspaceMatters;

  KeptHeapFinder(Classes classes) {
    this.classes = classes;
  }

  @Override
  public void add(TestRun test, Row row) {
    if (row.has(Column.HEAP_HELD_BY) && dumpedForks.size() < MOST) {
      dumpedForks.add(test.fork);
      List<String> fed = row.texts(Column.HEAP_FED_BY);
      for (int i = 0; fed != null && i < fed.size() && feeders.size() < MOST; i++) {
        feeders.add(test.module + '\n' + NamePool.shorten(fed.get(i)));
      }
    }
    boolean builtContext = row.figure(Column.SPRING_CONTEXTS_BUILT) > 0;
    if (!builtContext && !RowValue.endsClass(row) && !Limit.endsFork(row)) {
      return;
    }
    Fork fork =
        forks.size() < MOST ? forks.computeIfAbsent(test.fork, id -> new Fork()) : new Fork();
    if (builtContext) {
      fork.growth.noteContext();
    }
    if (RowValue.endsClass(row)) {
      fork.growth.add(row);
      fork.metaspace = RowValue.sum(fork.metaspace, row.figure(Column.CLASS_KEPT_METASPACE_BYTES));
      if (isBound(row) && bounded.size() < MOST) {
        bounded.add(classes.endedBy(test, row));
      }
      keep(among(row), test);
    }
    if (Limit.endsFork(row)) {
      forks.remove(test.fork);
      metaspaceMatters |= 4 * fork.metaspace >= row.figure(Column.FORK_METASPACE_LIMIT_BYTES);
      keep(fork.growth.entry(row), test);
    }
  }

  private static boolean isBound(Row row) {
    double kept = row.figure(Column.CLASS_KEPT_HEAP_BYTES);
    double room = row.figure(Column.CLASS_KEPT_HEAP_MAX_BYTES) - kept;
    return kept >= Finding.KEPT_HEAP.floor() && room > Math.max(EXACT_BYTES, EXACT_SHARE * kept);
  }

  private static @Nullable Entry among(Row row) {
    double size = row.figure(Column.KEPT_AMONG_BYTES);
    List<String> names = row.texts(Column.KEPT_AMONG_CLASSES);
    if (names == null || !(size >= Finding.KEPT_HEAP.floor())) {
      return null;
    }
    StringJoiner simpleNames = new StringJoiner(", ");
    names.forEach(name -> simpleNames.add(name.substring(name.lastIndexOf('.') + 1)));
    return Entry.ofNobody(
            "among " + Formats.count(names.size(), "class"),
            size,
            Finding.KEPT_HEAP.amount(size),
            NamePool.shorten(simpleNames.toString()))
        .shownBy(names)
        .advising("Run these classes with -DresourceMon.collect=always to see which keeps it.");
  }

  private void keep(@Nullable Entry entry, TestRun sameFork) {
    if (entry != null && ofSeveral.size() < MOST) {
      ofSeveral.add(entry.within(sameFork));
    }
  }

  @Override
  public void fill(Listings found) {
    fill(found.of(Finding.KEPT_HEAP), Finding.KEPT_HEAP.floor());
    for (Entry entry : ofSeveral) {
      if (!dumpedForks.contains(Objects.requireNonNull(entry.witness()).fork)) {
        found.of(Finding.KEPT_HEAP).add(entry);
      }
    }
    fill(
        found.of(Finding.KEPT_METASPACE),
        metaspaceMatters ? Finding.KEPT_METASPACE.floor() : METASPACE_WITHOUT_LIMIT);
    fill(found.of(Finding.KEPT_OFF_HEAP), Finding.KEPT_OFF_HEAP.floor());
  }

  private void fill(Listing listing, double floor) {
    for (ClassDigest each : classes.all()) {
      double size = each.get(listing.kind());
      boolean heap = listing.kind() == Finding.KEPT_HEAP;
      if (size >= floor && !(heap && feeders.contains(each.test.module + '\n' + each.name))) {
        String note = heap && bounded.contains(each) ? "at least" : "";
        listing.add(Entry.ofClass(each, size, listing.kind().amount(size), note));
      }
    }
  }
}
