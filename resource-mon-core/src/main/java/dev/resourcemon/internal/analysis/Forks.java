package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Limit;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of each fork as a whole: who kept its memory, and who then ran out of it. */
final class Forks {
  private static final int MOST = 1000;

  /** A fork that kept less than this beyond what its classes explain is no news. */
  private static final double UNEXPLAINED_BYTES = 32e6;

  /** Less than half, since the JVM and the frameworks hold their part of a limit too. */
  private static final double VICTIM_SHARE = 0.4;

  /** What one class kept, by the kind of OutOfMemoryError to which that leads. */
  private static final class Share {
    final String kind;
    final String owner;
    final TestRun last;
    final double size;

    Share(String kind, String owner, TestRun last, double size) {
      this.kind = kind;
      this.owner = owner;
      this.last = last;
      this.size = size;
    }
  }

  private static final class Fork {
    final List<Share> shares = new ArrayList<>();
    double keptByClasses;

    /** The part of that in amounts that are too small to be listed. */
    double keptInSmallAmounts;

    @Nullable TestRun last;
    double threadsHigh = Double.NaN;
    double directLimit = Double.NaN;
    double kept = Double.NaN;
    double heapLimit = Double.NaN;
    double metaspaceLimit = Double.NaN;
  }

  /** A test that crashed, or that ran out of memory. */
  private static final class Failure {
    final TestRun test;
    final Row row;

    Failure(TestRun test, Row row) {
      this.test = test;
      this.row = row;
    }
  }

  private final Map<String, Fork> forks = new LinkedHashMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private Finding.@Nullable Kind lead;

  /** Takes the threads that the row's class left, less those that the user ignores. */
  void add(TestRun test, Row row, long leakedThreads) {
    if ((test.crashed() || row.has(Column.OUT_OF_MEMORY) || row.has(Column.DEATH_CAUSE))
        && failures.size() < MOST) {
      failures.add(new Failure(test, row.copy()));
    }
    if (RowValue.endsClass(row)) {
      share(test, row, "heap", RowValue.KEPT_HEAP.of(row));
      share(test, row, "metaspace", RowValue.KEPT_METASPACE.of(row));
      share(test, row, "direct", row.figure(Column.CLASS_KEPT_DIRECT_BYTES));
      share(test, row, "threads", (double) leakedThreads);
    }
    boolean matters =
        forks.containsKey(test.fork)
            || row.figure(Column.FORK_KEPT_HEAP_BYTES) >= UNEXPLAINED_BYTES;
    if (matters && Limit.endsFork(row)) {
      Fork fork = of(test);
      fork.kept = row.figure(Column.FORK_KEPT_HEAP_BYTES);
      fork.threadsHigh = row.figure(Column.FORK_THREADS_HIGH);
      fork.directLimit = row.figure(Column.FORK_DIRECT_LIMIT_BYTES);
      fork.heapLimit = row.figure(Column.FORK_HEAP_LIMIT_BYTES);
      fork.metaspaceLimit = row.figure(Column.FORK_METASPACE_LIMIT_BYTES);
    }
  }

  private void share(TestRun test, Row row, String kind, double size) {
    if (size > 0) {
      Fork fork = of(test);
      String owner = row.text(Column.ENDED_CLASS);
      if (kind.equals("heap")) {
        fork.keptByClasses += size;
        fork.keptInSmallAmounts += size < Finding.Kind.KEPT_HEAP.floor() ? size : 0;
      }
      if (owner != null && fork.shares.size() < MOST) {
        fork.shares.add(new Share(kind, owner, test, size));
      }
    }
  }

  private Fork of(TestRun test) {
    Fork fork =
        forks.size() < MOST
            ? forks.computeIfAbsent(test.fork, id -> new Fork())
            : forks.getOrDefault(test.fork, new Fork());
    fork.last = test;
    return fork;
  }

  /** Whether the classes of some fork kept a quarter of a limit on its metaspace. */
  boolean metaspaceMatters() {
    for (Fork fork : forks.values()) {
      double kept = 0;
      for (Share share : fork.shares) {
        kept += share.kind.equals("metaspace") ? share.size : 0;
      }
      if (4 * kept >= fork.metaspaceLimit) {
        return true;
      }
    }
    return false;
  }

  /** What the listed classes do not explain, which includes what many classes kept a little of. */
  void addUnexplainedHeap(Finding finding) {
    for (Fork fork : forks.values()) {
      double small = fork.keptInSmallAmounts;
      double unknown = fork.kept > fork.keptByClasses ? fork.kept - fork.keptByClasses : 0;
      double rest = small + unknown;
      if (small >= UNEXPLAINED_BYTES || (rest >= UNEXPLAINED_BYTES && 2 * rest >= fork.kept)) {
        String note = small >= unknown ? smallKeepers(fork) : "no class can be named";
        finding.add(
            Entry.ofNobody(Entry.WHOLE_FORK, rest, finding.kind().amount(rest), note)
                .within(fork.last));
      }
    }
  }

  private static String smallKeepers(Fork fork) {
    Share largest = null;
    int count = 0;
    for (Share share : fork.shares) {
      if (share.kind.equals("heap") && share.size < Finding.Kind.KEPT_HEAP.floor()) {
        largest = largest == null || share.size > largest.size ? share : largest;
        count++;
      }
    }
    return largest == null
        ? "no class can be named"
        : "a little by each of "
            + Formats.count(count, "class")
            + ", the most likely by "
            + largest.owner;
  }

  void fill(Finding crashes, Finding outOfMemory) {
    for (Failure failure : failures) {
      String memory = failure.row.text(Column.OUT_OF_MEMORY);
      String victim = memory == null ? "" : victimOf(failure, memory);
      if (failure.test.crashed()) {
        String cause = memory != null ? "ran out of " + wordsFor(memory) : causeOf(failure.row);
        crashes.add(
            Entry.ofTest(
                failure.test, 1, "fork died", cause + (victim.isEmpty() ? "" : ", " + victim)));
      } else if (failure.row.has(Column.DEATH_CAUSE)) {
        crashes.add(
            Entry.ofNobody(
                "outside any test, after " + failure.test.id(),
                1,
                "fork died",
                causeOf(failure.row)));
      } else {
        outOfMemory.add(Entry.ofTest(failure.test, 1, wordsFor(String.valueOf(memory)), victim));
      }
    }
  }

  /** After {@link #fill}: the finding that explains a victim, or null if there is none. */
  Finding.@Nullable Kind lead() {
    return lead;
  }

  /** Names who held the memory that the test lacked; empty if nobody held enough of it. */
  private String victimOf(Failure failure, String kind) {
    Fork fork = forks.getOrDefault(failure.test.fork, new Fork());
    Share largest = null;
    double held = 0;
    int holders = 0;
    for (Share share : fork.shares) {
      boolean own =
          failure.test.owner.equals(share.owner)
              || failure.test.owner.startsWith(share.owner + '$');
      if (share.kind.equals(kind) && share.last.end <= failure.test.end && !own) {
        held += share.size;
        largest = largest == null || share.size > largest.size ? share : largest;
        holders++;
      }
    }
    double byHolders = held;
    // The fork's figure is exact, and a class's is the least that it kept.
    if (kind.equals("heap") && held == fork.keptByClasses && 2 * held >= fork.kept) {
      held = Math.max(held, fork.kept);
    }
    if (largest == null || !(held >= VICTIM_SHARE * limitOf(fork, kind))) {
      return "";
    }
    lead = lead == null ? explanationOf(kind) : lead;
    return "a victim of "
        + largest.owner
        + (holders > 1 && largest.size < 0.8 * byHolders ? " and others" : "");
  }

  private static double limitOf(Fork fork, String kind) {
    switch (kind) {
      case "metaspace":
        return fork.metaspaceLimit;
      case "direct":
        return fork.directLimit;
      case "threads":
        // A fork that could start no more had reached its limit.
        return fork.threadsHigh;
      default:
        return fork.heapLimit;
    }
  }

  private static Finding.Kind explanationOf(String kind) {
    switch (kind) {
      case "metaspace":
        return Finding.Kind.KEPT_METASPACE;
      case "direct":
        return Finding.Kind.KEPT_OFF_HEAP;
      case "threads":
        return Finding.Kind.THREADS;
      default:
        return Finding.Kind.KEPT_HEAP;
    }
  }

  private static String wordsFor(String kind) {
    return kind.equals("direct") ? "direct buffers" : kind.equals("other") ? "memory" : kind;
  }

  private static String causeOf(Row row) {
    String cause = row.text(Column.DEATH_CAUSE);
    String detail = row.text(Column.DEATH_DETAIL);
    if (cause == null || cause.equals("unknown")) {
      return "";
    }
    return cause.replace("oom_", "out-of-memory ").replace('_', ' ')
        + (detail == null ? "" : ": " + NamePool.shorten(detail));
  }
}
