package dev.resourcemon.internal.analysis;

import static dev.resourcemon.internal.analysis.Rows.session;
import static dev.resourcemon.internal.analysis.Rows.test;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.Wildcards;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingsTest {
  private static Row last(String testClass, String... leakedThreads) {
    return test(testClass + "#last", 0)
        .setText(Column.ENDED_CLASS, testClass)
        .setLong(Column.CLASS_LEAKED_THREAD_COUNT, leakedThreads.length)
        .setTexts(Column.CLASS_LEAKED_THREADS, List.of(leakedThreads));
  }

  private static Row leaking(String id, String... threads) {
    return test(id, 0).setTexts(Column.LEAKED_THREADS, List.of(threads));
  }

  private static Row outOfHeap(String id) {
    return test(id, 0)
        .setText(Column.OUTCOME, "error")
        .setText(Column.OUT_OF_MEMORY, "heap")
        .setDouble(Column.FORK_STARTUP_S, 1)
        .setLong(Column.FORK_HEAP_LIMIT_BYTES, 128_000_000);
  }

  private static SessionDigest ignoring(String kind, String tests, String names) {
    IgnoreRules rules = new IgnoreRules();
    rules.add(kind, new Wildcards(tests), new Wildcards(names));
    return new SessionDigest(rules);
  }

  private static List<String> lines(SessionDigest session) {
    return session.findings().stream()
        .flatMap(
            finding ->
                finding.entries().stream()
                    .map(
                        entry ->
                            String.join(
                                    " | ",
                                    finding.kind().title(),
                                    entry.amount,
                                    entry.subject,
                                    entry.note)
                                .strip()))
        .toList();
  }

  @Test
  void whatPilesUpComesBeforeWhatWasStartedOnce() {
    SessionDigest session =
        session(
            last("Cluster", "io-1", "io-2", "io-3", "io-4"),
            leaking("Drip#a", "timer-1"),
            leaking("Drip#b", "timer-2"),
            last("Drip", "timer-1", "timer-2"),
            leaking("Once#a", "poller"),
            last("Once", "poller"));
    assertThat(lines(session))
        .containsExactly(
            "Leaked threads | 2 threads | Drip | timer-N \u00d72",
            "Leaked threads | 4 threads | Cluster | io-N \u00d74",
            "Leaked threads | 1 thread | Once#a | poller");
  }

  @Test
  void anIgnoredNameIsNoLeakForTheTestsThatItsRuleNames() {
    SessionDigest session = ignoring("ignoreThreads", "A#boots", "io-*");
    List.of(leaking("A#boots", "io-1"), last("A", "io-1"), last("B", "io-2"))
        .forEach(session::accept);
    assertThat(lines(session)).containsExactly("Leaked threads | 1 thread | B | io-2");
    assertThat(session.tests()).noneMatch(test -> test.leakedThreads > 0);
  }

  @Test
  void classesThatOverlappedAreNotNamed() {
    Row shared =
        last("B", "io-1").setText(Column.ENDED_CLASS, null).setDouble(Column.CLASS_TEARDOWN_S, 9);
    assertThat(lines(session(shared)))
        .containsExactly("Leaked threads | 1 thread | classes that ran together | io-1");
  }

  @Test
  void whoKeptTheMemoryLeadsAndTheFailedTestIsItsVictim() {
    assertThat(
            lines(
                session(
                    last("Keeper").setLong(Column.CLASS_KEPT_HEAP_BYTES, 90_000_000),
                    outOfHeap("Modest#a")
                        .setText(Column.LACKED, "heap")
                        .setTexts(Column.VICTIM_OF, List.of("Keeper")))))
        .containsExactly(
            "Kept heap | 90 MB | Keeper |",
            "Out of memory | heap | Modest#a | a victim of Keeper",
            "Headroom | 100% used | heap: ran out of 128 MB |");
  }

  @Test
  void aFrameworksClassesAreAFaultOnlyBesideALimit() {
    Row row =
        last("Spring")
            .setLong(Column.CLASS_KEPT_METASPACE_BYTES, 45_000_000)
            .setDouble(Column.FORK_STARTUP_S, 1);
    assertThat(lines(session(row))).isEmpty();
    assertThat(lines(session(row.setLong(Column.FORK_METASPACE_LIMIT_BYTES, 60_000_000))))
        .containsExactly("Kept metaspace | 45 MB | Spring |");
  }

  @Test
  void headroomBeginsWithTheClosestLimit() {
    Row start =
        new Row()
            .setText(Column.EVENT_TYPE, Row.SESSION_START)
            .setLong(Column.CONTAINER_MEM_LIMIT_BYTES, 2_000_000_000);
    Row row =
        last("A")
            .setDouble(Column.FORK_STARTUP_S, 1)
            .setLong(Column.FORK_FDS_HIGH, 512)
            .setLong(Column.FORK_FDS_LIMIT, 1024)
            .setLong(Column.FORK_CONTAINER_HIGH_BYTES, 1_500_000_000);
    assertThat(lines(session(row, start)))
        .containsExactly(
            "Headroom | 75% used | container memory: 1.5 GB of 2 GB |",
            "Headroom | 50% used | descriptors: 512 of 1,024 |");
  }

  @Test
  void aClassThatRanInTwoForksKeptItsHeapOnceAndLeftItsFilesTwice() {
    Row row =
        last("A")
            .setLong(Column.CLASS_KEPT_HEAP_BYTES, 40_000_000)
            .setLong(Column.CLASS_KEPT_HEAP_MAX_BYTES, 40_000_000)
            .setLong(Column.CLASS_LEFT_DISK_BYTES, 20_000_000);
    assertThat(lines(session(row, row.copy().setText(Column.FORK_ID, "2"))))
        .containsExactly(
            "Kept heap | 40 MB | A |", "Left on disk | 40 MB | A | on the build's volume");
  }

  @ParameterizedTest
  @CsvSource({"1, false", "0, true"})
  void growthThatAnUnmeasuredContextCanExplainIsNotTheForks(int contexts, boolean listed) {
    Row builder =
        last("A")
            .setLong(Column.SPRING_CONTEXTS_BUILT, contexts)
            .setLong(Column.CLASS_KEPT_HEAP_MAX_BYTES, 90_000_000);
    Row end =
        last("B")
            .setDouble(Column.FORK_STARTUP_S, 1)
            .setLong(Column.FORK_KEPT_HEAP_BYTES, 80_000_000);
    assertThat(
            lines(session(builder, end)).stream()
                .anyMatch(line -> line.contains("a fork as a whole")))
        .isEqualTo(listed);
  }

  @Test
  void aLimitThatIsHalfFreeIsNoNews() {
    Row row =
        last("A")
            .setDouble(Column.FORK_STARTUP_S, 1)
            .setLong(Column.FORK_FDS_HIGH, 511)
            .setLong(Column.FORK_FDS_LIMIT, 1024);
    assertThat(lines(session(row))).isEmpty();
  }

  @Test
  void equalsHaveNoSlowestButOneThatStandsOutIs() {
    SessionDigest session = session();
    for (int i = 0; i < 8; i++) {
      session.accept(
          test("C" + i + "#a", 0.5 + i * 0.02).setDouble(Column.CLASS_SETUP_S, 0.3 + i * 0.01));
    }
    assertThat(lines(session)).isEmpty();
    session.accept(test("Slow#a", 3));
    assertThat(lines(session)).startsWith("Slowest | 3 s | Slow#a |");
  }

  @ParameterizedTest
  @CsvSource({"reuseForks=false, 0.1, true", "reuseForks=false, 0.5, false", ", 0.1, false"})
  void startUpIsListedOnlyWhereASettingMadeItMostOfTheTime(
      String setting, double inTests, boolean listed) {
    SessionDigest session = session();
    for (int i = 0; i < 8; i++) {
      session.accept(
          last("C" + i)
              .setText(Column.FORK_SETTING, setting)
              .setDouble(Column.FORK_STARTUP_S, 0.4)
              .setDouble(Column.FORK_LIFE_S, 0.4 + inTests)
              .setDouble(Column.CLASS_SETUP_S, i == 0 ? 0.339 : 0.01));
    }
    assertThat(lines(session))
        .containsExactly(
            listed
                ? "Start-up | 3.2 s | 80% of the time of 8 forks, since reuseForks is false |"
                : "Class set-up | 339 ms | C0 |");
  }

  @Test
  void aTestThatCrawledIsAVictimAndNotTheSlowest() {
    Row crawler = test("After#a", 4).setDouble(Column.GC_TIME_S, 3.8);
    assertThat(lines(session(crawler)))
        .containsExactly(
            "Collecting | 3.8 s | 95% of the tests' time went to garbage collection |",
            "Slowest | 4 s | After#a |");
    crawler.setText(Column.LACKED, "heap").setTexts(Column.VICTIM_OF, List.of("Filler"));
    assertThat(lines(session(crawler)))
        .containsExactly(
            "Victims | 1 test | After | 95% in garbage collection, a victim of Filler",
            "Collecting | 3.8 s | 95% of the tests' time went to garbage collection |");
  }

  @Test
  void theWorstClassesOutlastManyLesserOnes() {
    SessionDigest session = session(last("Early", "io-1"));
    for (int i = 0; i < 9000; i++) {
      session.accept(last("C" + i).setDouble(Column.CLASS_TEARDOWN_S, i == 8000 ? 9 : 0.2));
    }
    assertThat(lines(session))
        .containsExactly(
            "Leaked threads | 1 thread | Early | io-1", "Class tear-down | 9 s | C8000 |");
    assertThat(session.notableClasses()).hasSizeLessThanOrEqualTo(2000);
  }

  @ParameterizedTest
  @CsvSource({"threads, threads", "direct, direct buffers"})
  void headroomNamesWhatRanOutEvenWithNoKnownLimit(String kind, String words) {
    assertThat(lines(session(outOfHeap("Next#a").setText(Column.OUT_OF_MEMORY, kind))))
        .containsExactly(
            "Out of memory | " + words + " | Next#a |",
            "Headroom | 100% used | " + words + ": ran out |");
  }

  @Test
  void headroomNamesTheLimitOfTheForkThatRanOut() {
    Row roomy =
        last("A")
            .setText(Column.FORK_ID, "2")
            .setDouble(Column.FORK_STARTUP_S, 1)
            .setLong(Column.FORK_HEAP_HIGH_BYTES, 2_000_000_000L)
            .setLong(Column.FORK_HEAP_LIMIT_BYTES, 4_000_000_000L);
    assertThat(lines(session(roomy, outOfHeap("B#a"))))
        .contains("Headroom | 100% used | heap: ran out of 128 MB |");
  }

  @Test
  void aRuleExcusesOnlyTheClassesInWhichOneOfItsTestsRan() {
    SessionDigest session = ignoring("ignoreThreads", "*#*Slow*, C$Inner", "io-*");
    List.of(
            test("A#isSlow", 0),
            last("A", "io-1"),
            last("B", "io-2"),
            test("C$Inner#a", 0),
            last("C", "io-3"))
        .forEach(session::accept);
    assertThat(lines(session)).containsExactly("Leaked threads | 1 thread | B | io-2");
  }

  @Test
  void anIgnoredProgramsMemoryIsNotGivenToAnother() {
    SessionDigest session = ignoring("ignoreProcesses", "*", "postgres");
    session.accept(
        last("A")
            .setTexts(Column.CLASS_LEAKED_PROCESSES, List.of("postgres", "sleep"))
            .setLong(Column.CLASS_LEAKED_PROCESS_RSS_BYTES, 801_000_000));
    assertThat(lines(session)).containsExactly("Left running | 1 program | A | sleep");
  }
}
