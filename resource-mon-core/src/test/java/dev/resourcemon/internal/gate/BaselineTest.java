package dev.resourcemon.internal.gate;

import static dev.resourcemon.internal.gate.Builds.MODULE;
import static dev.resourcemon.internal.gate.Builds.test;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
  private final Builds log = new Builds();
  private final List<String> sessions = new ArrayList<>();
  private String compare = "allocation";
  private String tolerance = "50%";
  private String ownSession = "now";
  private int mostSamples = 1000;
  @TempDir Path folder;

  private void session(Row... tests) {
    session(0, tests);
  }

  private void session(int exitStatus, Row... tests) {
    List<Row> rows = new ArrayList<>(List.of(tests));
    rows.add(
        new Row()
            .setText(Column.EVENT_TYPE, Row.SESSION_END)
            .setLong(Column.EXIT_STATUS, exitStatus));
    StringBuilder lines = new StringBuilder();
    for (Row row : rows) {
      Row stamped =
          row.copy()
              .setText(Column.SESSION_ID, "s" + sessions.size())
              .setLong(Column.TIMESTAMP, 1000L * sessions.size());
      lines.append(new String(new RowEncoder().encode(stamped), UTF_8));
    }
    sessions.add(lines.toString());
  }

  private List<String> judge(Row... rows) throws Exception {
    return judge(Files.writeString(folder.resolve("b.ndjson"), String.join("", sessions)), rows);
  }

  private List<String> judge(Path file, Row... rows) throws InvalidRuleException {
    Set<String> reactor = Set.of(MODULE, "shop:stock");
    Gate.BaselineSource source = () -> Baseline.read(file, ownSession, reactor, log, mostSamples);
    return Builds.judge(
        new Gate(
            MODULE, List.of(), new IgnoreRules(), source, new Comparison(compare, tolerance), log),
        rows);
  }

  private static Row reading(Row test, long bytes) {
    return test.setLong(Column.IO_READ_BYTES, bytes);
  }

  private static Row firstInClass(Row test) {
    return test.setDouble(Column.CLASS_SETUP_S, 0.01).setLong(Column.CLASS_SETUP_ALLOC_BYTES, 0);
  }

  @Test
  void aDoublingOfFiveMegabytesFailsAndSmallTestsMayVary() throws Exception {
    session(test("A#a", 5), test("A#small", 0.1), test("A#big", 100));
    assertThat(judge(test("A#a", 10), test("A#small", 2), test("A#big", 140)))
        .containsExactly(
            "1 test went over a limit:",
            "A#a: allocation 10 MB, limit 7.5 MB (baseline 5 MB in 1 session)");
    tolerance = "20%";
    assertThat(judge(test("A#a", 5), test("A#big", 140)))
        .last()
        .asString()
        .contains("limit 120 MB");
  }

  @Test
  void aTestThatVariesGetsRoomByItsOwnSpread() throws Exception {
    session(test("A#steady", 20), test("A#wild", 10));
    session(test("A#steady", 20), test("A#wild", 20));
    session(test("A#steady", 20), test("A#wild", 40));
    assertThat(judge(test("A#steady", 45), test("A#wild", 45)))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("A#steady");
    assertThat(judge(test("A#steady", 20), test("A#wild", 80)))
        .last()
        .asString()
        .contains("limit 55 MB");
  }

  @Test
  void timeIsComparedOnlyWhenAskedFor() throws Exception {
    session(test("A#a", 1));
    Row slow = test("A#a", 1).setDouble(Column.DURATION_S, 5).setDouble(Column.THREAD_CPU_S, 1);
    assertThat(judge(slow)).isEmpty();
    compare = "duration, cpu";
    assertThat(judge(slow))
        .endsWith(
            "A#a: duration 5 s, limit 750 ms (baseline 500 ms in 1 session)",
            "A#a: cpu 1 s, limit 450 ms (baseline 250 ms in 1 session)");
  }

  @Test
  void newRemovedAndFailedTestsAreCountedAndDoNotFail() throws Exception {
    session(test("A#a", 5), test("A#gone", 5), test("A#red", 5));
    assertThat(
            judge(
                test("A#a", 5),
                test("A#new", 500),
                test("A#red", 50).setText(Column.OUTCOME, "failed")))
        .isEmpty();
    assertThat(log.notes)
        .containsExactly(
            "compared 1 test with the baseline; 1 new test; 2 earlier tests did not run or pass.",
            "check passed.");
  }

  @Test
  void overlappedTestsAreComparedByTheirOwnThread() throws Exception {
    session(test("A#a", 10), test("A#b", 10), test("A#pool", 10));
    long shared = 90_000_000;
    assertThat(
            judge(
                test("A#a", 10)
                    .setLong(Column.PROCESS_ALLOC_BYTES, shared)
                    .setFlag(Column.OVERLAPPED, true),
                test("A#b", 20)
                    .setLong(Column.PROCESS_ALLOC_BYTES, shared)
                    .setFlag(Column.OVERLAPPED, true),
                test("A#pool", 10).setLong(Column.PROCESS_ALLOC_BYTES, shared)))
        .containsExactly(
            "2 tests went over a limit:",
            "A#pool: allocation 90 MB, limit 18 MB (with other threads; baseline 10 MB in 1 session)",
            "A#b: allocation 20 MB, limit 15 MB (baseline 10 MB in 1 session)");
  }

  private static Row pooled(double megabytes) {
    return test("A#pool", 0.1).setLong(Column.PROCESS_ALLOC_BYTES, (long) (megabytes * 1e6));
  }

  private static Row onAFullMachine(Row test, double processCpu) {
    return test.setDouble(Column.CPU_AFTER, 100)
        .setDouble(Column.DURATION_S, 1)
        .setDouble(Column.PROCESS_CPU_S, processCpu);
  }

  @Test
  void aDoublingOnOtherThreadsShowsAgainstOneSession() throws Exception {
    session(onAFullMachine(pooled(5), 1.9));
    assertThat(judge(pooled(8.9))).isEmpty();
    assertThat(judge(pooled(10))).last().asString().contains("limit 9 MB (with other threads;");
  }

  @Test
  void threadsThatWereShortOfCpuGetMoreRoomUntilAnotherSessionShowsTheirCost() throws Exception {
    session(onAFullMachine(pooled(5), 0.2));
    assertThat(judge(pooled(11))).isEmpty();
    assertThat(judge(pooled(16))).last().asString().contains("limit 15 MB (with other threads;");
    session(pooled(5));
    assertThat(judge(pooled(11))).last().asString().contains("limit 9 MB (with other threads;");
  }

  @Test
  void racingThreadsAreHeldToTheirHighestFigure() throws Exception {
    for (double megabytes : new double[] {18, 16.8, 17.2}) {
      session(onAFullMachine(pooled(megabytes), 0.2));
    }
    assertThat(judge(pooled(29.5))).isEmpty();
    assertThat(judge(pooled(34))).last().asString().contains("limit 32.4 MB (with other threads;");
  }

  @Test
  void classLoadingMayMoveToAnotherTestButNotGrow() throws Exception {
    session(test("A#a", 1), reading(test("B#b", 41), 2_000_000), test("C#c", 1), test("D#d", 5));
    assertThat(judge(test("A#a", 1), reading(test("C#c", 41), 2_000_000), test("B#b", 1)))
        .isEmpty();
    assertThat(log.notes.get(0)).endsWith("1 rise put down to class loading.");
    assertThat(judge(test("A#a", 1), reading(test("C#c", 41), 2_000_000))).isEmpty();
    assertThat(judge(test("A#a", 1), reading(test("C#c", 90), 2_000_000), test("B#b", 1)))
        .last()
        .asString()
        .startsWith("C#c: allocation 90 MB, limit 43.5 MB");
    assertThat(judge(test("A#a", 1), reading(test("D#d", 10), 100))).hasSize(2);
  }

  @Test
  void readingMoreIsNoExcuseWhileNoOtherTestReadsLess() throws Exception {
    session(test("A#a", 1), reading(test("B#b", 41), 2_000_000), test("C#c", 5), test("D#d", 500));
    assertThat(
            judge(
                test("A#a", 1),
                reading(test("B#b", 41), 2_000_000),
                reading(test("C#c", 10), 2_000_000)))
        .hasSize(2);
  }

  @Test
  void whatTheJdkLoadsWithoutReadingMayMoveToTheFirstTestOfAForkOrClass() throws Exception {
    session(
        firstInClass(test("A#a", 9)),
        firstInClass(test("B#b", 21)),
        test("B#c", 1),
        test("B#d", 5));
    assertThat(judge(firstInClass(test("B#c", 29)))).isEmpty();
    Row unchanged = firstInClass(test("A#a", 9));
    assertThat(judge(unchanged, firstInClass(test("B#c", 21)), test("B#b", 1), test("B#d", 10)))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("B#d");
    assertThat(judge(firstInClass(test("A#a", 18)))).hasSize(2);
  }

  @Test
  void onlyTheLatestTenSessionsCountInWhateverOrderTheyAreJoined() throws Exception {
    session(test("A#a", 100));
    for (int i = 0; i < 10; i++) {
      session(test("A#a", 10));
    }
    String expected = "A#a: allocation 20 MB, limit 15 MB (baseline 10 MB in 10 sessions)";
    assertThat(judge(test("A#a", 20))).contains(expected);
    Collections.reverse(sessions);
    assertThat(judge(test("A#a", 20))).contains(expected);
  }

  @Test
  void thisSessionFailedBuildsAndRepeatedRowsAreLeftOut() throws Exception {
    session(1, test("A#a", 10));
    session(3, test("A#a", 20));
    session(test("A#a", 20));
    ownSession = "s2";
    sessions.add(sessions.get(0));
    assertThat(judge(test("A#a", 20))).last().asString().endsWith("(baseline 10 MB in 1 session)");
  }

  @Test
  void modulesExecutionsAndJavaReleasesAreKeptApart() throws Exception {
    session(
        test("A#a", 10).setText(Column.JAVA_VERSION, "17.0.1"),
        test("A#a", 90).setText(Column.EXECUTION, "failsafe:default"));
    session(test("A#a", 90).setText(Column.MODULE, "shop:stock"));
    session(test("A#a", 90).setText(Column.JAVA_VERSION, "1.8.0_452"));
    assertThat(judge(test("A#a", 20))).last().asString().endsWith("(baseline 10 MB in 1 session)");
    assertThat(judge(test("A#a", 20).setText(Column.JAVA_VERSION, "21")))
        .singleElement()
        .asString()
        .contains("on Java 17 and 8 only, and they ran on Java 21");
  }

  @Test
  void aNewModulePassesWithAWarning() throws Exception {
    session(test("B#b", 1).setText(Column.MODULE, "shop:stock"));
    assertThat(judge(test("A#a", 20))).isEmpty();
    assertThat(log.warnings).singleElement().asString().startsWith("check judged no test");
  }

  @ParameterizedTest
  @CsvSource({
    "surefire:default-test, surefire:default-cli, ''",
    "surefire:default-cli, surefire:default-test, ''",
    "failsafe:default, failsafe:default-cli, ' in failsafe:default'",
    "failsafe:default-cli, failsafe:default, ' in failsafe:default'"
  })
  void aGoalTypedByHandSharesTheHistoryOfItsDefaultExecution(String then, String now, String named)
      throws Exception {
    session(test("A#a", 10).setText(Column.EXECUTION, then));
    assertThat(judge(test("A#a", 20).setText(Column.EXECUTION, now)))
        .endsWith("A#a" + named + ": allocation 20 MB, limit 15 MB (baseline 10 MB in 1 session)");
    assertThat(log.warnings).isEmpty();
  }

  @Test
  void aHistoryUnderAnotherExecutionOrModuleIsNamed() throws Exception {
    session(
        test("A#a", 1),
        test("B#b", 1).setText(Column.EXECUTION, "surefire:slow"),
        test("C#c", 1).setText(Column.EXECUTION, "surefire:slow"),
        test("D#d", 1).setText(Column.MODULE, "shop:renamed"),
        test("A#new", 1).setText(Column.MODULE, "shop:stock"));
    session(3, test("E#e", 1).setText(Column.MODULE, "shop:stock"));
    String advice =
        ". Those tests were not compared: run them as the baseline did, or record a new one.";
    assertThat(
            judge(
                test("A#a", 1),
                test("A#new", 20),
                test("B#b", 20),
                test("C#c", 20),
                test("D#d", 20),
                test("E#e", 20)))
        .isEmpty();
    assertThat(log.warnings)
        .containsExactly(
            "B and 1 other class ran in surefire:default-test of shop:cart, but the baseline has them only in surefire:slow of shop:cart"
                + advice,
            "D ran in surefire:default-test of shop:cart, but the baseline has it only in surefire:default-test of shop:renamed"
                + advice);
  }

  @Test
  void theWholeAllocationOfJava8IsNotBelieved() throws Exception {
    session(pooled(5).setText(Column.JAVA_VERSION, "1.8.0_472"));
    assertThat(judge(pooled(50).setText(Column.JAVA_VERSION, "1.8.0_472"))).isEmpty();
    assertThat(log.warnings).isEmpty();
    assertThat(judge(test("A#pool", 10).setText(Column.JAVA_VERSION, "1.8.0_472")))
        .endsWith("A#pool: allocation 10 MB, limit 2.6 MB (baseline 100 kB in 1 session)");
  }

  @Test
  void aBaselineWithNothingToCompareFailsAndSaysWhy() throws Exception {
    Row now = test("A#a", 1);
    assertThat(judge(folder.resolve("none"), now).get(0)).contains("does not exist", "record one");
    assertThat(judge(now).get(0)).contains("has no passed test from an earlier build");
    sessions.add("{\"event_type\":\"test\",\"test_nodeid\":\"A#a\",\"duration_s\":1}\n");
    assertThat(judge(now).get(0)).contains("as pytest-resource-mon writes them");
    session(test("A#a", 1).setText(Column.MODULE, "other:project"));
    assertThat(judge(now).get(0)).contains("only rows of others, such as other:project");
    session(3, now);
    assertThat(judge(now).get(0)).contains("builds that failed");
    session(test("A#a", 1).setFlag(Column.OVERLAPPED, true));
    compare = "duration";
    assertThat(judge(now).get(0)).contains("no figure in common");
    assertThat(judge(Files.writeString(folder.resolve("pom"), "<project/>"), now).get(0))
        .contains("not NDJSON");
  }

  @Test
  void aGzippedWindowsCopyWithATornLineGivesTheSameVerdict() throws Exception {
    session(test("A#a", 5));
    Path copy = folder.resolve("copy.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(copy))) {
      out.write((sessions.get(0).replace("\n", "\r\n") + "{\"event_ty").getBytes(UTF_16));
    }
    assertThat(judge(copy, test("A#a", 10))).hasSize(2).isEqualTo(judge(test("A#a", 10)));
    assertThat(log.warnings).singleElement().asString().contains("line 3");
  }

  @Test
  void namesThatNeverComeAgainAreForgottenFirst() throws Exception {
    mostSamples = 20;
    for (int i = 0; i < 50; i++) {
      session(test("A#a", 5), test("A#random[" + i + "]", 1));
    }
    assertThat(judge(test("A#a", 10))).last().asString().endsWith("in 10 sessions)");
    assertThat(log.notes.get(0)).contains("10 earlier tests");
    assertThat(log.warnings).singleElement().asString().contains("40 tests that ran longest ago");
  }

  @Test
  void theBaselineIsNotOpenedUnlessATestRan() throws InvalidRuleException {
    Gate.BaselineSource source =
        () -> {
          throw new IOException("opened");
        };
    Gate gate =
        new Gate(
            MODULE, List.of(), new IgnoreRules(), source, new Comparison(compare, tolerance), log);
    assertThat(Builds.judge(gate, test("A#a", 1).setText(Column.OUTCOME, "skipped"))).isEmpty();
    assertThat(gate.testsRan()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"memory,50%,compare", "leakedThreads,50%,compare", "cpu,0.5,tolerance"})
  void refusesAnUnknownMeasureOrABareTolerance(String measures, String share, String option) {
    assertThatThrownBy(() -> new Comparison(measures, share))
        .hasMessageStartingWith("resourceMon." + option + " is \"");
  }
}
