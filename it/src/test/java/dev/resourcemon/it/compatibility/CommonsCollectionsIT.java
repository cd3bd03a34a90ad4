package dev.resourcemon.it.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.EventsApi;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Totals;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Some 70,000 tests that nobody here wrote. */
class CommonsCollectionsIT {
  @Test
  void changesNoResultAndRecordsEachOne() throws Exception {
    Scenario scenario = Scenario.of("commons-collections");
    Build plain = scenario.mvn("verify", "-Dunwatched").run().assertGreen();
    List<Totals> unwatched = Totals.of(plain);
    Totals expected = Totals.overClasses(plain);
    assertThat(expected.run()).isGreaterThan(70_000);

    Build toFile = scenario.mvn("verify", Rows.TO_FILE).run().assertGreen();
    assertThat(Totals.of(toFile)).isEqualTo(unwatched);
    Rows filed = Rows.of(scenario).assertSession(1);
    assertThat(Totals.of(filed)).isEqualTo(expected);
    assertThat(unwatched).containsExactly(Totals.folded(filed));
    // One class reports 50,000 tests through a pipe while their spool and reports fill the disk.
    assertThat(toFile.summary())
        .noneMatch(line -> line.matches("(Left|Leaked) .*|Kept .*B  org\\..*"));
    Set<String> ids = new HashSet<>(filed.column("test_nodeid"));
    assertThat(ids.size()).isEqualTo(expected.run());

    try (EventsApi api = EventsApi.start()) {
      Build toApi =
          scenario
              .mvn("verify", "-Dtinybird.batchSize=500")
              .env("TINYBIRD_API_URL", api.url())
              .env("TINYBIRD_WRITE_TOKEN", "p.test")
              .run()
              .assertGreen();
      assertThat(Totals.of(toApi)).isEqualTo(unwatched);
      Rows posted = new Rows(api.rows());
      assertThat(Totals.of(posted)).isEqualTo(expected);
      assertThat(unwatched).containsExactly(Totals.folded(posted));
      assertThat(posted.column("test_nodeid").stream().filter(id -> !ids.contains(id)))
          .as("ids that changed between two runs")
          .isEmpty();
    }
  }
}
