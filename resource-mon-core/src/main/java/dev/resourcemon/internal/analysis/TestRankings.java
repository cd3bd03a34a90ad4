package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Ranks the tests by each value that the catalogue ranks them by. */
final class TestRankings implements Finder {
  private final List<Listing> rankings = new ArrayList<>();

  TestRankings() {
    for (Finding kind : Finding.values()) {
      if (kind.definition().testValue() != null) {
        rankings.add(new Listing(kind));
      }
    }
  }

  @Override
  public void add(TestRun test, Row row) {
    for (int i = 0; i < rankings.size(); i++) {
      Listing ranking = rankings.get(i);
      Finding kind = ranking.kind();
      double size = Objects.requireNonNull(kind.definition().testValue()).chargedTo(row);
      if (size >= kind.floor() && !ranking.passesOver(size)) {
        ranking.add(Entry.ofTest(test, size, kind.amount(size), ""));
      }
    }
  }

  @Override
  public void fill(Listings found) {
    rankings.forEach(found::put);
  }
}
