package dev.resourcemon.internal.gate;

import static dev.resourcemon.internal.gate.Builds.test;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BudgetTest {
  private final Builds log = new Builds();
  private final List<Budget> budgets = new ArrayList<>();

  /** Takes "key=value" pairs. */
  private void budget(String... pairs) throws InvalidRuleException {
    Map<String, String> elements = new LinkedHashMap<>();
    for (String pair : pairs) {
      elements.put(pair.replaceFirst("=.*", ""), pair.replaceFirst(".*?=", ""));
    }
    budgets.add(new Budget("budget 1", elements));
  }

  private List<String> judge(Row... rows) throws InvalidRuleException {
    return Builds.judge(
        new Gate(
            Builds.MODULE,
            budgets,
            new IgnoreRules(),
            null,
            new Comparison("allocation", "50%"),
            log),
        rows);
  }

  @Test
  void aFailureListsTestMetricValueAndLimitWorstFirst() throws InvalidRuleException {
    budget("duration=400ms", "cpu=0.1s", "allocation=2MB", "leakedDescriptors=1");
    assertThat(judge(test("A#a", 20).setLong(Column.FDS_AFTER, 23)))
        .containsExactly(
            "1 test went over a limit:",
            "A#a: allocation 20 MB, limit 2 MB (budget for *)",
            "A#a: leakedDescriptors 3, limit 1 (budget for *)",
            "A#a: cpu 250 ms, limit 100 ms (budget for *)",
            "A#a: duration 500 ms, limit 400 ms (budget for *)");
  }

  @Test
  void aValueAtItsLimitPassesAndOneJustOverIsShownInFull() throws InvalidRuleException {
    budget("allocation=1MB", "duration=500ms");
    assertThat(judge(test("A#a", 1))).isEmpty();
    assertThat(log.notes).containsExactly("held 1 test to budgets.", "check passed.");
    assertThat(judge(test("A#a", 1.000001)))
        .contains("A#a: allocation 1,000,001 B, limit 1,000,000 B (budget for *)");
  }

  @ParameterizedTest
  @CsvSource({
    "TIME,2s,2", "TIME,9 ms,0.009", "TIME,1.5min,90", "TIME,2m,120", "TIME,1H,3600",
    "BYTES,500MB,5e8", "BYTES,1.5 gb,1.5e9", "BYTES,2KiB,2048", "BYTES,1MiB,1048576", "BYTES,0B,0",
    "COUNT,3,3", "SHARE,25%,0.25"
  })
  void readsUnits(Unit unit, String text, double amount) throws InvalidRuleException {
    assertThat(unit.parse("it", text)).isEqualTo(amount);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          duration=2           | <duration> in budget 1 is "2", but must be a number with ms, s
          duration=2MB         | "2MB", but must be
          duration=-1s         | "-1s", but must be
          duration=1,5s        | "1,5s", but must be
          cpu=                 | <cpu> in budget 1 is "", but must be
          allocation=500M      | "500M", but must be a number with B, kB
          allocation=${limit}  | "${limit}", but must be
          leakedThreads=0.5    | must be a whole number
          memory=1GB           | <memory> in budget 1 is unknown. A budget takes tests, keptHeap, forkKeptHeap
          tests=A              | budget 1 sets no limit
          tests=,              | <tests> in budget 1 is empty
          tests=${slow}        | Define that property
          """)
  void refusesWhatItDoesNotKnow(String pair, String message) {
    assertThatThrownBy(() -> budget(pair))
        .isInstanceOf(InvalidRuleException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          com.acme.*                | com.acme.cart.CartTest#adds            | true
          com.acme.*                | org.com.acme.CartTest#adds             | false
          CartTest                  | com.acme.CartTest#adds                 | true
          CartTest                  | com.acme.BigCartTest#adds              | false
          CartTest                  | com.acme.CartTest$Empty#adds           | true
          CartTest$Empty#adds       | com.acme.CartTest$Empty#adds           | true
          *IT                       | com.acme.CartIT#adds                   | true
          *IT                       | com.acme.CartTest#adds                 | false
          *IT                       | com.acme.CartTest#handlesEXIT          | false
          *Slow*                    | com.acme.CartTest#isSlowToday          | false
          *#*Slow*                  | com.acme.CartTest#isSlowToday          | true
          CartTest#adds             | com.acme.CartTest#adds(int)[2]         | true
          CartTest#adds             | com.acme.CartTest#adds~2               | true
          CartTest#adds             | com.acme.CartTest#addsTwo              | false
          CartTest#adds(int)        | com.acme.CartTest#adds(int)[2]         | true
          CartTest#adds(int[])      | com.acme.CartTest#adds(int[])[2]       | true
          CartTest#adds(int)[1]     | com.acme.CartTest#adds(int)[2]         | false
          A, CartTest#f(int, a.B)   | com.acme.CartTest#f(int, a.B)[1]       | true
          com.acme.CartTest         | comXacme.CartTest#adds                 | false
          *#*a*a*a*a*a*a*a*a*a*a*b  | T#aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa | false
          """)
  void matchesTests(String patterns, String id, boolean matches) throws InvalidRuleException {
    budget("tests=" + patterns, "allocation=1MB");
    assertThat(judge(test(id, 2))).hasSize(matches ? 2 : 0);
  }

  @Test
  void theLastBudgetThatSetsAMeasureDecidesIt() throws InvalidRuleException {
    budget("allocation=1MB", "duration=100ms");
    budget("tests=Big", "allocation=10MB");
    budget("tests=Huge", "allocation=none", "duration=none");
    assertThat(judge(test("Big#a", 5), test("Huge#a", 500)))
        .containsExactly(
            "1 test went over a limit:", "Big#a: duration 500 ms, limit 100 ms (budget for *)");
  }

  @Test
  void ignoredThreadsAddUpOverBudgetsAndTheRestAreNamed() throws InvalidRuleException {
    budget("leakedThreads=0", "ignoreThreads=OkHttp*, Timer-*");
    budget("tests=A", "ignoreThreads=cache");
    List<String> threads = List.of("OkHttp TaskRunner", "Timer-0", "cache");
    assertThat(
            judge(
                test("A#a", 1).setTexts(Column.LEAKED_THREADS, threads),
                test("B#b", 1).setTexts(Column.LEAKED_THREADS, threads)))
        .containsExactly(
            "1 test went over a limit:",
            "B#b: leakedThreads 1, limit 0 (budget for *; left running: cache)");
  }

  @Test
  void otherThreadsCountOnlyWhileATestRunsAlone() throws InvalidRuleException {
    budget("allocation=10MB", "leakedDescriptors=0", "leakedThreads=0");
    Row alone = test("A#alone", 1).setLong(Column.PROCESS_ALLOC_BYTES, 50_000_000);
    Row beside =
        alone
            .copy()
            .setText(Column.TEST_NODEID, "A#beside")
            .setFlag(Column.OVERLAPPED, true)
            .setLong(Column.FDS_AFTER, 99)
            .setTexts(Column.LEAKED_THREADS, null);
    assertThat(judge(alone, beside))
        .containsExactly(
            "1 test went over a limit:", "A#alone: allocation 50 MB, limit 10 MB (budget for *)");
    assertThat(log.warnings)
        .satisfiesExactly(
            line -> assertThat(line).startsWith("leakedThreads is not known for 1 test"),
            line -> assertThat(line).startsWith("leakedDescriptors is not known for 1 test"));
  }

  @Test
  void aRerunTestIsListedOnceByItsWorstAttemptAndExecutionsApart() throws InvalidRuleException {
    budget("allocation=1MB");
    assertThat(
            judge(
                test("A#a", 9).setText(Column.OUTCOME, "failed"),
                test("A#a", 3).setLong(Column.ATTEMPT, 2),
                test("A#a", 2).setText(Column.EXECUTION, "failsafe:default")))
        .containsExactly(
            "2 tests went over a limit:",
            "A#a: allocation 9 MB, limit 1 MB (budget for *)",
            "A#a in failsafe:default: allocation 2 MB, limit 1 MB (budget for *)");
  }

  @Test
  void saysSoWhenNoBudgetMatches() throws InvalidRuleException {
    budget("tests=Typo", "allocation=1MB");
    assertThat(judge(test("A#a", 9), test("Typo#off", 9).setText(Column.OUTCOME, "skipped")))
        .isEmpty();
    assertThat(log.notes)
        .containsExactly("the budget for Typo matches no test that ran in this module.");
    assertThat(log.warnings).singleElement().asString().startsWith("check judged no test");
  }

  @Test
  void aLongListIsCutAndCounted() throws InvalidRuleException {
    budget("allocation=1MB");
    assertThat(judge(IntStream.range(2, 152).mapToObj(i -> test("A#" + i, i)).toArray(Row[]::new)))
        .hasSize(102)
        .startsWith(
            "150 tests went over a limit:", "A#151: allocation 151 MB, limit 1 MB (budget for *)")
        .endsWith("and 50 lesser cases");
  }
}
