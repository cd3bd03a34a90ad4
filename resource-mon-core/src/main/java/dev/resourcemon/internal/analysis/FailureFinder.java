package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Definition;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Resource;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists the tests that crashed, ran out of memory or were victims, and puts their cause first. */
final class FailureFinder implements Finder {
  private static final String INNOCENT =
      "Mend what held the memory first, and then run this test again.";
  private static final int MOST_VICTIMS = 1000;

  /** The tests of one class that were victims in the same way. */
  private static final class Victims {
    final TestRun first;
    final String how;
    final List<String> culprits;
    int tests;

    Victims(TestRun first, String how, List<String> culprits) {
      this.first = first;
      this.how = how;
      this.culprits = culprits;
    }
  }

  private final Listing crashes = new Listing(Finding.CRASH);
  private final Listing outOfMemory = new Listing(Finding.OUT_OF_MEMORY);
  private final Map<String, Victims> victims = new LinkedHashMap<>();

  /** What the worst victim lacked, and who held it. */
  private @Nullable Resource lacked;

  private List<String> culprits = Collections.emptyList();
  private boolean victimFailed;

  @Override
  public void add(TestRun test, Row row) {
    String memory = row.text(Column.OUT_OF_MEMORY);
    List<String> blamed = row.texts(Column.VICTIM_OF);
    boolean isVictim = blamed != null && !blamed.isEmpty();
    boolean failed = test.failed() || test.crashed();
    if (blamed != null && isVictim && (lacked == null || (failed && !victimFailed))) {
      lacked = Resource.of(String.valueOf(row.text(Column.LACKED)));
      culprits = blamed;
      victimFailed = failed;
    }
    if (test.crashed()) {
      crashes.add(
          failure(
              test,
              row,
              "fork died",
              memory != null ? "ran out of " + Resource.of(memory).words : causeOf(row)));
    } else if (row.has(Column.DEATH_CAUSE)) {
      crashes.add(
          Entry.ofNobody("outside any test, after " + test.id(), 1, "fork died", causeOf(row)));
    } else if (memory != null) {
      outOfMemory.add(failure(test, row, Resource.of(memory).words, ""));
    } else if (blamed != null && isVictim && victims.size() < MOST_VICTIMS) {
      victims.computeIfAbsent(
              test.module + test.owner + row.text(Column.LACKED),
              key -> new Victims(test, sufferingOf(row), blamed))
          .tests++;
    }
  }

  private static Entry failure(TestRun test, Row row, String amount, String cause) {
    List<String> blamed = row.texts(Column.VICTIM_OF);
    String victim =
        blamed != null && !blamed.isEmpty()
            ? victimOf(blamed)
            : row.has(Column.HEAP_GREW_AFTER) ? "a victim of what held the heap" : "";
    Entry entry =
        Entry.ofTest(
            test,
            1,
            amount,
            cause.isEmpty() || victim.isEmpty() ? cause + victim : cause + ", " + victim);
    return victim.isEmpty() ? entry : entry.advising(INNOCENT);
  }

  private static String victimOf(List<String> blamed) {
    return "a victim of " + blamed.get(0) + (blamed.size() > 1 ? " and others" : "");
  }

  private static String sufferingOf(Row row) {
    Resource resource = Resource.of(String.valueOf(row.text(Column.LACKED)));
    if (resource == Resource.HEAP) {
      double share = row.figure(Column.GC_TIME_S) / row.figure(Column.DURATION_S);
      return Math.min(100, Math.round(100 * share)) + "% in garbage collection";
    }
    return resource == Resource.CPU
        ? "beside a runaway thread"
        : "failed for lack of " + resource.words;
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

  @Override
  public void fill(Listings found) {
    found.put(crashes);
    found.put(outOfMemory);
    for (Victims each : victims.values()) {
      String amount = Formats.count(each.tests, "test");
      String note = each.how + ", " + victimOf(each.culprits);
      // One that failed goes before any number that were slow.
      double size = each.tests + (each.first.failed() ? 1e9 : 0);
      found
          .of(Finding.VICTIMS)
          .add(Entry.ofClass(new ClassDigest(each.first.owner, each.first), size, amount, note));
    }
    for (Finding kind : Finding.values()) {
      if (explains(kind.definition()) && found.of(kind).putFirst(culprits.get(0))) {
        found.lead(kind);
      }
    }
  }

  private boolean explains(Definition finding) {
    if (lacked == Resource.MEMORY) {
      return finding.starved() != null && finding.unit() == Unit.BYTES;
    }
    // A port is held by a descriptor.
    return lacked != null
        && finding.starved() == (lacked == Resource.PORT ? Resource.DESCRIPTORS : lacked);
  }
}
