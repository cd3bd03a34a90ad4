package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Resource;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the tests that crashed or ran out of memory, and puts what made a victim first. */
final class FailureFinder implements Finder {
  private final Listing crashes = new Listing(Finding.CRASH);
  private final Listing outOfMemory = new Listing(Finding.OUT_OF_MEMORY);
  private @Nullable Resource firstLacked;

  @Override
  public void add(TestRun test, Row row) {
    String memory = row.text(Column.OUT_OF_MEMORY);
    if (test.crashed()) {
      String cause = memory != null ? "ran out of " + Resource.of(memory).words : causeOf(row);
      String victim = victimOf(row);
      crashes.add(
          Entry.ofTest(test, 1, "fork died", cause + (victim.isEmpty() ? "" : ", " + victim)));
    } else if (row.has(Column.DEATH_CAUSE)) {
      crashes.add(
          Entry.ofNobody("outside any test, after " + test.id(), 1, "fork died", causeOf(row)));
    } else if (memory != null) {
      outOfMemory.add(Entry.ofTest(test, 1, Resource.of(memory).words, victimOf(row)));
    }
  }

  private String victimOf(Row row) {
    List<String> culprits = row.texts(Column.VICTIM_OF);
    if (culprits == null || culprits.isEmpty()) {
      return "";
    }
    firstLacked =
        firstLacked == null ? Resource.of(String.valueOf(row.text(Column.LACKED))) : firstLacked;
    return "a victim of " + culprits.get(0) + (culprits.size() > 1 ? " and others" : "");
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
    for (Finding kind : Finding.values()) {
      if (firstLacked != null && kind.definition().starved() == firstLacked) {
        found.lead(kind);
      }
    }
  }
}
