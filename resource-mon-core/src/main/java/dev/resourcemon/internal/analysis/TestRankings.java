package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Ranks the tests by each value that the catalogue ranks them by. */
final class TestRankings implements Finder {
  private final List<Listing> rankings = new ArrayList<>();
  private final List<Average> averages = new ArrayList<>();

  TestRankings() {
    for (Finding kind : Finding.values()) {
      if (kind.definition().testValue() != null) {
        rankings.add(new Listing(kind));
        averages.add(new Average());
      }
    }
  }

  /** What a victim cost is not its own doing. */
  @Override
  public void add(TestRun test, Row row) {
    List<String> culprits = row.texts(Column.VICTIM_OF);
    if ((culprits != null && !culprits.isEmpty()) || test.outcome.equals("skipped")) {
      return;
    }
    for (int i = 0; i < rankings.size(); i++) {
      Listing ranking = rankings.get(i);
      Finding kind = ranking.kind();
      double size = Objects.requireNonNull(kind.definition().testValue()).chargedTo(row);
      averages.get(i).add(size);
      if (size >= kind.floor() && !ranking.passesOver(size)) {
        addOnce(ranking, Entry.ofTest(test, size, kind.amount(size), ""));
      }
    }
  }

  /** The invocations of one parameterized or repeated test take one place: that of the worst. */
  private static void addOnce(Listing ranking, Entry entry) {
    String method = methodOf(entry);
    for (Entry listed : ranking.entries()) {
      if (!method.isEmpty() && method.equals(methodOf(listed)) && listed.size >= entry.size) {
        return;
      }
    }
    ranking.removeIf(listed -> !method.isEmpty() && method.equals(methodOf(listed)));
    ranking.add(entry);
  }

  /** Empty for a test that has no index or arguments. */
  private static String methodOf(Entry entry) {
    TestRun test = Objects.requireNonNull(entry.test);
    int index = test.member.indexOf('[');
    return index < 0 ? "" : test.module + ' ' + test.owner + test.member.substring(0, index);
  }

  @Override
  public void fill(Listings found) {
    for (int i = 0; i < rankings.size(); i++) {
      found.put(rankings.get(i));
      averages.get(i).dropIfNoise(found.of(rankings.get(i).kind()));
    }
  }
}
