package dev.resourcemon.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.report.Summary;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpringFinderTest {
  private static final Row FIRST = load("A", 5, 1, "first");

  private static Row load(String name, double seconds, int needed, String cause, String... how) {
    return Rows.test("shop." + name + "#runs", 0)
        .setText(Column.TEST_CLASS, "shop." + name)
        .setText(Column.SPRING_CONTEXT, "shop." + name)
        .setLong(Column.SPRING_CONTEXTS_BUILT, cause.equals("failed") ? 0 : 1)
        .setLong(Column.SPRING_CONTEXTS_NEEDED, needed)
        .setDouble(Column.SPRING_BUILD_S, seconds)
        .setText(Column.SPRING_CAUSE, cause)
        .setText(Column.SPRING_CLOSEST_CLASS, "shop.A")
        .setTexts(Column.SPRING_DIFFERENCES, List.of(how));
  }

  private static List<String> summary(Row... rows) {
    List<String> lines = Summary.lines(Rows.session(rows));
    return lines.stream().skip(1).map(line -> line.trim().replaceAll(" +", " ")).toList();
  }

  @Test
  void whatFailedOrCanBeAvoidedIsToldBeforeWhatCostMore() {
    assertThat(
            summary(
                FIRST,
                load("Profile", 4, 1, "profiles", "adds profile dev"),
                load("Mock", 2, 0, "mocks", "adds mock Mail"),
                load("Evicted", 1, 0, "evicted", "the cache holds 2"),
                load("Broken", 0.01, 0, "failed", "IOException"),
                load("BrokenToo", 0.01, 0, "failed", "IOException")
                    .setText(Column.SPRING_CONTEXT, "shop.Broken")))
        .startsWith(
            "Spring contexts 12 s 4 built, where 2 would have been enough",
            "2 s shop.Mock (unlike A: adds mock Mail)",
            "1 s shop.Evicted (the context of A was evicted: the cache holds 2)",
            "20 ms shop.Broken (2 times, failed to load: IOException)");
  }

  @Test
  void aProfileIsNamedThoughItsContextIsNeeded() {
    assertThat(summary(FIRST, load("B", 4, 1, "profiles", "adds profile dev")))
        .containsExactly(
            "Spring contexts 9 s 2 built, each with its own configuration",
            "4 s shop.B (unlike A: adds profile dev)",
            "Fix: Use the same profiles and configuration where the tests allow it.");
  }

  @Test
  void oneContextForEachKindOfTestTakesOneLineWithWhatTheyHold() {
    Row last =
        load("B", 4, 1, "configuration", "is a @DataJpaTest")
            .setLong(Column.FORK_SPRING_THREADS, 21)
            .setLong(Column.FORK_SPRING_HEAP_BYTES, 50_000_000);
    assertThat(summary(FIRST, last))
        .containsExactly(
            "Spring contexts 9 s 2 built, each with its own configuration (they hold 21 threads,"
                + " 50 MB: share contexts, or lower spring.test.context.cache.maxSize)");
  }

  @Test
  void aContextsTimeIsNotToldAgainAsSetUpButAFixturesIs() {
    Row slowFixture = load("B", 1, 0, "new_fork").setDouble(Column.CLASS_SETUP_S, 4);
    List<Listing> findings =
        Rows.session(FIRST.copy().setDouble(Column.CLASS_SETUP_S, 5.1), slowFixture).findings();

    assertThat(findings)
        .filteredOn(listing -> listing.kind() == Finding.SETUP)
        .flatMap(Listing::entries)
        .map(entry -> entry.subject + " " + entry.amount)
        .containsExactly("shop.B 3 s");
  }

  @Test
  void aBuildWithoutSpringHearsNothingOfIt() {
    assertThat(summary(Rows.test("shop.A#runs", 3))).noneMatch(line -> line.contains("Spring"));
  }
}
