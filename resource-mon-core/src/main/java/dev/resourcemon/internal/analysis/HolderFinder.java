package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Limit;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.heap.KnownHolder;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says what held the heap of each fork that ran out of it. */
final class HolderFinder implements Finder {
  private static final int MOST_FORKS = 100;

  private static final class Failure {
    final TestRun test;
    final Row row;

    /** It comes with the fork's last row. */
    double limit = Double.NaN;

    Failure(TestRun test, Row row) {
      this.test = test;
      this.row = row;
    }
  }

  private final Map<String, Failure> byFork = new LinkedHashMap<>();

  @Override
  public void add(TestRun test, Row row) {
    if (row.has(Column.HEAP_HOLDER)
        && row.has(Column.HEAP_HELD_BYTES)
        && byFork.size() < MOST_FORKS) {
      byFork.put(test.fork, new Failure(test, row.copy()));
    }
    Failure failure = Limit.endsFork(row) ? byFork.get(test.fork) : null;
    if (failure != null) {
      failure.limit = row.figure(Column.FORK_HEAP_LIMIT_BYTES);
    }
  }

  @Override
  public void fill(Listings found) {
    for (Failure each : byFork.values()) {
      found.of(Finding.HELD_BY).add(each.row.has(Column.HEAP_HELD_BY) ? held(each) : nothing(each));
      found.lead(Finding.HELD_BY);
    }
  }

  private static Entry held(Failure failure) {
    Row row = failure.row;
    List<String> feeders = row.texts(Column.HEAP_FED_BY);
    String after = row.text(Column.HEAP_GREW_AFTER);
    boolean fed = feeders != null && !feeders.isEmpty();
    String note = "";
    List<String> classes = new ArrayList<>();
    if (feeders != null && fed) {
      note = "the growth began " + (after == null ? "in " + feeders.get(0) : "after " + after);
      if (after != null) {
        classes.add(after);
      }
      classes.add(feeders.get(0));
    }
    Entry entry =
        Entry.ofNobody(
                String.valueOf(row.text(Column.HEAP_HELD_BY)),
                row.figure(Column.HEAP_HELD_BYTES),
                share(failure),
                note)
            .within(failure.test)
            .shownBy(classes);
    KnownHolder known = KnownHolder.ofWord(row.text(Column.HEAP_HOLDER));
    if (known != null) {
      return entry.advising(known.remedy);
    }
    return fed
        ? entry.advising("Later classes only fed it: remove it after the test that added it.")
        : entry;
  }

  private static Entry nothing(Failure failure) {
    return Entry.ofNobody(
            "nothing",
            0,
            "only " + share(failure) + " stayed",
            filler(failure) + " filled the heap")
        .within(failure.test)
        .advising("Let it work on less data at once, or raise -Xmx in Surefire's argLine.");
  }

  private static String filler(Failure failure) {
    TestRun test = failure.test;
    if (!failure.row.has(Column.OUT_OF_MEMORY) && !test.crashed()) {
      return "code outside any test";
    }
    if (test.overlapped) {
      return "tests that ran together";
    }
    // An error that ends the fork frees the instances of the running class too.
    boolean beganFull = failure.row.figure(Column.HEAP_USED_BEFORE) > failure.limit / 2;
    return test.id() + (test.crashed() && beganFull ? " and its class's fixtures" : " by itself");
  }

  private static String share(Failure failure) {
    return Formats.bytes((long) failure.row.figure(Column.HEAP_HELD_BYTES))
        + (failure.limit > 0 ? " of " + Formats.bytes((long) failure.limit) : "");
  }
}
