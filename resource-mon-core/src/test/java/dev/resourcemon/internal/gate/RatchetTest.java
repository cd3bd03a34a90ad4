package dev.resourcemon.internal.gate;

import static dev.resourcemon.internal.gate.Builds.MODULE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatchetTest {
  private final Builds log = new Builds();
  private final StringBuilder baseline = new StringBuilder();
  private final List<Budget> budgets = new ArrayList<>();
  private String compare = "leaks";
  private int mostSamples = 100_000;
  private int sessions;
  @TempDir Path folder;

  /** The only row of a class that left these threads, for good, and nothing else. */
  private static Row threads(String testClass, String... names) {
    return Builds.test(testClass + "#a", 1)
        .setText(Column.ENDED_CLASS, testClass)
        .setLong(Column.CLASS_LEAKED_THREAD_COUNT, names.length)
        .setTexts(Column.CLASS_LEAKED_THREADS, List.of(names))
        .setTexts(Column.CLASS_ABANDONED_THREADS, List.of(names))
        .setTexts(Column.CLASS_SHARED_LEFTOVERS, List.of());
  }

  /** As {@link #threads}, but they ended before the fork did. */
  private static Row ending(String testClass, String... names) {
    return threads(testClass, names).setTexts(Column.CLASS_ABANDONED_THREADS, List.of());
  }

  private static String[] pool(int size) {
    return IntStream.range(0, size).mapToObj(i -> "pool-7-thread-" + i).toArray(String[]::new);
  }

  private static Row keeping(String testClass, double megabytes) {
    return threads(testClass)
        .setLong(Column.CLASS_KEPT_HEAP_BYTES, (long) (megabytes * 1e6))
        .setLong(Column.CLASS_KEPT_HEAP_MAX_BYTES, (long) (megabytes * 1e6));
  }

  private static Row building(String testClass, int contexts, String cause) {
    return threads(testClass)
        .setLong(Column.SPRING_CONTEXTS_BUILT, contexts)
        .setText(Column.SPRING_CAUSE, cause);
  }

  private static Row inFork(String fork, Row row) {
    return row.setText(Column.FORK_ID, fork);
  }

  private void session(Row... rows) {
    session(0, rows);
  }

  private void session(int status, Row... rows) {
    List<Row> all = new ArrayList<>(List.of(rows));
    all.add(
        new Row().setText(Column.EVENT_TYPE, Row.SESSION_END).setLong(Column.EXIT_STATUS, status));
    sessions++;
    for (Row row : all) {
      row.setText(Column.SESSION_ID, "s" + sessions).setLong(Column.TIMESTAMP, 1000L * sessions);
      baseline.append(new String(new RowEncoder().encode(row), UTF_8));
    }
  }

  private List<String> judge(Row... rows) throws Exception {
    Path file = Files.writeString(folder.resolve("b.ndjson"), baseline);
    Gate.BaselineSource source =
        () -> Baseline.read(file, "now", Set.of(MODULE, "shop:stock"), log, mostSamples);
    List<String> lines =
        Builds.judge(
            new Gate(
                MODULE, budgets, new IgnoreRules(), source, new Comparison(compare, "50%"), log),
            rows);
    return lines.stream().filter(line -> !line.endsWith("went over a limit:")).toList();
  }

  @Test
  void oldLeaksPassAndNewOnesFailFromOne() throws Exception {
    session(threads("Old", pool(20)), threads("Tidy"));
    assertThat(judge(threads("Old", pool(20)), threads("Tidy"), threads("NewAndTidy"))).isEmpty();
    assertThat(log.notes.get(0))
        .isEqualTo("compared the leaks of 3 classes with the baseline; 1 new class.");
    assertThat(log.warnings).isEmpty();
    assertThat(judge(threads("Old", pool(20)), threads("Tidy", "poller"), threads("New", pool(2))))
        .containsExactly(
            "Tidy: classLeakedThreads 1, limit 0 (baseline none in 1 session; left: poller)",
            "New: classLeakedThreads 2, limit 0 (a new class; left: pool-N-thread-N ×2)");
  }

  @Test
  void aClassThatLeaksFailsForClearlyMoreOrForAnotherName() throws Exception {
    session(threads("Old", pool(20)));
    assertThat(judge(threads("Old", pool(30)))).isEmpty();
    assertThat(judge(threads("Old", pool(31))))
        .singleElement()
        .asString()
        .startsWith("Old: classLeakedThreads 31, limit 30 (baseline at most 20 in 1 session;");
    String[] oneMore = pool(21);
    oneMore[20] = "poller";
    assertThat(judge(threads("Old", oneMore))).singleElement().asString().endsWith("left: poller)");
  }

  @Test
  void oneSessionAcceptsALeakAndTenWithoutItMakeItNewAgain() throws Exception {
    session(threads("A"));
    session(3, threads("A", "poller"));
    assertThat(judge(threads("A", "poller"))).hasSize(1);
    session(threads("A", "poller"));
    for (int i = 0; i < 10; i++) {
      assertThat(judge(threads("A", "poller"))).isEmpty();
      session(threads("A"));
    }
    assertThat(judge(threads("A", "poller"))).hasSize(1);
  }

  @Test
  void aSingletonMayMoveWithTheOrderTheSelectionOrARenaming() throws Exception {
    session(threads("A", "driver-1"), threads("B"), threads("C"));
    assertThat(judge(threads("B", "driver-1"), threads("A"), threads("C"))).isEmpty();
    assertThat(log.notes.get(0)).endsWith("1 old leak moved to another class or name.");
    assertThat(judge(threads("C", "driver-1"))).isEmpty();
    assertThat(judge(threads("Renamed", "driver-1"))).isEmpty();
    assertThat(judge(threads("A", "driver-1"), threads("B", "driver-2")))
        .singleElement()
        .asString()
        .startsWith("B: ");
  }

  @Test
  void aSingletonThatHasBeenInEveryClassLeavesNoRoomForASecond() throws Exception {
    session(threads("A", "Timer-0"), threads("B"), threads("C"));
    session(threads("B", "Timer-0"), threads("A"), threads("C"));
    assertThat(judge(threads("A", "Timer-0"), threads("B"), threads("C", "Timer-1"))).hasSize(1);
  }

  @Test
  void aSingletonMayMoveWhereNoSessionRanAllClasses() throws Exception {
    session(threads("A", "Timer-0"), threads("B"));
    session(threads("C", "Timer-0"));
    assertThat(judge(threads("B", "Timer-0"), threads("A"), threads("C", "Timer-1"))).isEmpty();
  }

  @Test
  void eachForkMayStartItsOwnSingleton() throws Exception {
    session(threads("A", "driver"), threads("B"), inFork("2", threads("C")));
    Row first = threads("A", "driver");
    assertThat(judge(first, inFork("2", threads("B", "driver")), threads("C"))).isEmpty();
    assertThat(judge(first, threads("B", "driver"), inFork("2", threads("C")))).hasSize(1);
    // It has been the first of a fork before, and started none.
    assertThat(judge(first, threads("B"), inFork("2", threads("C", "driver")))).hasSize(1);
  }

  @Test
  void onlyWhatLastsOrHarmsIsChargedAndAllThatWasLeftIsAllowed() throws Exception {
    session(ending("A", "idle"), threads("B"));
    assertThat(judge(threads("A", "idle"), ending("B", "closing"))).isEmpty();
    assertThat(
            judge(ending("B", "driver").setTexts(Column.CLASS_SHARED_LEFTOVERS, List.of("driver"))))
        .hasSize(1);
    List<String> idle = List.of("idle");
    assertThat(judge(ending("A", "idle").setTexts(Column.CLASS_RUNAWAY_THREADS, idle))).isEmpty();
    assertThat(judge(threads("B").setTexts(Column.CLASS_RUNAWAY_THREADS, List.of("worker"))))
        .hasSize(1);
  }

  private static Row open(String testClass, List<String> left, List<String> lasting) {
    return threads(testClass)
        .setLong(Column.CLASS_LEAKED_FDS, left.size())
        .setTexts(Column.CLASS_LEAKED_FD_TARGETS, left)
        .setTexts(Column.CLASS_ABANDONED_FDS, lasting);
  }

  @Test
  void socketsGetRoomWhereDescriptorsCloseByThemselvesAndFilesDoNot() throws Exception {
    List<String> none = List.of();
    List<String> sockets = List.of("socket:[1]", "socket:[2]");
    session(open("A", none, none), open("B", none, none));
    assertThat(judge(open("A", none, none), open("B", sockets, sockets))).hasSize(1);
    Row closing = open("A", List.of("anon_inode:[eventfd]", "anon_inode:[eventpoll]"), none);
    assertThat(judge(closing, open("B", sockets, sockets))).isEmpty();
    assertThat(judge(closing, open("B", List.of("/shop/a.log"), List.of("./a.log"))))
        .singleElement()
        .asString()
        .endsWith("left: a.log)");
  }

  @Test
  void aPortIsNewUnlessItWasLeftOrSharedBefore() throws Exception {
    List<String> none = List.of();
    session(open("A", none, none).setTexts(Column.CLASS_SHARED_LEFTOVERS, List.of("40001")));
    Row old = open("A", none, none).setTexts(Column.CLASS_LEFT_PORTS, List.of("40002"));
    assertThat(judge(old)).isEmpty();
    assertThat(judge(old, open("B", none, none).setTexts(Column.CLASS_LEFT_PORTS, List.of("80"))))
        .containsExactly("B: classLeakedDescriptors 1, limit 0 (a new class; left: port N)");
  }

  @Test
  void aRandomNameIsNoNewLeak() throws Exception {
    session(threads("A", "db-qxzw"));
    assertThat(judge(threads("A", "db-rtyu"))).isEmpty();
    assertThat(judge(threads("A", "db-rtyu", "db-hjkl"))).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "pool-12-thread-3, pool-N-thread-N",
    "qtp1413653265-23-acceptor-0@6f3a2b1c, qtpN-N-acceptor-N@N",
    "/tmp/junit123/lib-3fa85f64-beef-4562-b3fc-2c963f66afa6.so, lib-N-N-N-N-N.so",
    "Connector{HTTP/1.1} idle, Connector{HTTP/N.N} idle",
    "cache-feeder, cache-feeder"
  })
  void namesLoseWhatChangesFromRunToRun(String name, String stable) {
    assertThat(LeakNames.stable(name)).isEqualTo(stable);
  }

  @Test
  void keptMemoryFailsFromTheFindingsFloorUnlessItMoved() throws Exception {
    session(keeping("Cache", 100), keeping("A", 0), keeping("Near", 18));
    assertThat(judge(keeping("Cache", 145), keeping("A", 19), keeping("Near", 27))).isEmpty();
    assertThat(judge(keeping("A", 104), keeping("Cache", 0), keeping("Near", 18))).isEmpty();
    assertThat(judge(keeping("Cache", 160), keeping("A", 30), keeping("Near", 18)))
        .containsExactly(
            "A: keptHeap 30 MB, limit 20 MB (baseline none in 1 session)",
            "Cache: keptHeap 160 MB, limit 150 MB (baseline at most 100 MB in 1 session)");
  }

  @Test
  void aLeakThatMovedBesideANewOneOfItsNameIsSaidToBeInDoubt() throws Exception {
    session(keeping("A", 30), keeping("B", 0), keeping("C", 0));
    assertThat(judge(keeping("C", 30), keeping("B", 30), keeping("A", 0)))
        .hasSize(2)
        .allMatch(line -> line.endsWith("; it may have moved from A)"));
    assertThat(judge(keeping("C", 30), keeping("B", 80), keeping("A", 0)))
        .containsExactly("B: keptHeap 80 MB, limit 20 MB (baseline none in 1 session)");
  }

  @Test
  void whatTheBaselineCouldOnlyBoundIsAllowedUpToThatBound() throws Exception {
    session(threads("A").setLong(Column.CLASS_KEPT_HEAP_MAX_BYTES, 60_000_000));
    assertThat(judge(keeping("A", 60))).isEmpty();
    assertThat(judge(keeping("A", 100))).hasSize(1);
  }

  @Test
  void aBaselineWithoutTheColumnsSaysSoAndFailsIfNothingElseIsCompared() throws Exception {
    session(Builds.test("A#a", 1));
    assertThat(judge(keeping("A", 60))).singleElement().asString().contains("no figure in common");
    compare = "allocation,leaks";
    log.warnings.clear();
    assertThat(judge(keeping("A", 60))).isEmpty();
    assertThat(log.warnings)
        .singleElement()
        .asString()
        .startsWith("the baseline lacks the figures for \"Kept heap\", \"Leaked threads\"");
  }

  @Test
  void anEstimateOfKeptHeapIsNotComparedWith() throws Exception {
    session(threads("A").setLong(Column.CLASS_KEPT_HEAP_BYTES, 20_000_000));
    assertThat(judge(keeping("A", 60))).isEmpty();
    assertThat(log.warnings).singleElement().asString().contains("for \"Kept heap\", so");
  }

  @Test
  void ignoredNamesRerunsAndANewModuleDoNotFail() throws Exception {
    session(threads("A", "poller"));
    assertThat(judge(threads("A", "poller"), threads("A", "poller").setLong(Column.ATTEMPT, 2)))
        .isEmpty();
    assertThat(judge(threads("B", "new").setText(Column.EXECUTION, "failsafe:default"))).isEmpty();
    assertThat(log.warnings).anyMatch(line -> line.contains("no session of failsafe:default"));
    budgets.add(new Budget("budget 1", Map.of("tests", "B", "ignoreThreads", "cache-*")));
    assertThat(judge(threads("B", "cache-1"), threads("C", "cache-2")))
        .singleElement()
        .asString()
        .startsWith("C: ");
  }

  @Test
  void aClassThatEndsInASkippedTestIsJudged() throws Exception {
    session(threads("A"));
    assertThat(judge(Builds.test("A#b", 1), threads("A", "x").setText(Column.OUTCOME, "skipped")))
        .hasSize(1);
  }

  @Test
  void aModuleMayNotBuildMoreContextsWhicheverClassesPay() throws Exception {
    compare = "contexts";
    session(building("A", 1, "first"), building("B", 1, "mocks"), threads("C"));
    assertThat(judge(building("C", 2, "first"), building("A", 1, "new_fork"))).isEmpty();
    assertThat(judge(building("A", 2, "first"), building("C", 1, "mocks")))
        .containsExactly("the module: contexts 3, limit 2 (baseline at most 2 in 1 session)");
  }

  @Test
  void noContextsInABaselineMeansNoneOnlyIfItsSessionCountedSomeElsewhere() throws Exception {
    compare = "contexts,allocation";
    session(threads("A"));
    assertThat(judge(building("A", 1, "first"))).isEmpty();
    assertThat(log.warnings).singleElement().asString().contains("no count of Spring contexts");
    session(threads("A"), building("B", 1, "first").setText(Column.MODULE, "shop:stock"));
    assertThat(judge(building("A", 1, "first"))).singleElement().asString().contains("limit 0");
  }

  @Test
  void aClassThatTheBaselineHadNoRoomForIsNotTakenForNew() throws Exception {
    mostSamples = 100;
    for (int i = 0; i < 50; i++) {
      session(threads("C" + i, "poller"));
    }
    assertThat(judge(threads("C0", "poller", "other"), threads("C49", "poller", "another")))
        .singleElement()
        .asString()
        .startsWith("C0: ");
    assertThat(log.warnings).anyMatch(line -> line.contains("leaks of 1 class were not compared"));
  }

  @Test
  void trimmingKeepsTheSessionsOfAClassWhoseTestsDidNotPass() throws Exception {
    session(threads("Red", "poller").setText(Column.OUTCOME, "failed"));
    for (int i = 0; i < 12; i++) {
      session(threads("A"));
    }
    Path file = Files.writeString(folder.resolve("trimmed.ndjson"), baseline);
    BaselineTrim.run(file, "", Instant.now(), log);
    baseline.replace(0, baseline.length(), Files.readString(file));
    assertThat(log.notes.get(0)).startsWith("Kept 11 of 13 sessions");
    assertThat(judge(threads("A"), threads("Red", "poller"))).isEmpty();
  }

  /** Each class leaks its own threads, and starts those shared ones that it is first to need. */
  private static Row[] shuffledSuite(Random random, int leaksMore) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, 12).boxed().toList());
    Collections.shuffle(order, random);
    boolean[] started = new boolean[4];
    List<Row> rows = new ArrayList<>();
    for (int number : order) {
      int own = number % 3 == 0 ? 2 : 0;
      int shared = started[number % 4] ? 0 : 1;
      started[number % 4] = true;
      rows.add(threads("C" + number, pool(own + shared + (number == leaksMore ? 3 : 0))));
    }
    return rows.toArray(Row[]::new);
  }

  @Test
  void inAnyOrderOnlyAPlantedLeakFailsThoughAllThreadsHaveOneName() throws Exception {
    Random random = new Random(26);
    for (int round = 0; round < 60; round++) {
      if (round % 5 == 0) {
        session(shuffledSuite(random, -1));
      }
      assertThat(judge(shuffledSuite(random, -1))).isEmpty();
      int planted = random.nextInt(12);
      assertThat(judge(shuffledSuite(random, planted)))
          .anyMatch(line -> line.startsWith("C" + planted + ": "));
    }
  }
}
