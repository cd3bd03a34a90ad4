package dev.resourcemon.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassBudgetTest {
  private final Builds log = new Builds();

  private List<String> judge(Map<String, String> budget, Row... rows) throws InvalidRuleException {
    List<Budget> budgets = List.of(new Budget("budget 1", budget));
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

  private static Row last() {
    return Builds.test("A#a", 1)
        .setText(Column.ENDED_CLASS, "A")
        .setDouble(Column.CLASS_SETUP_S, 3)
        .setDouble(Column.BEFORE_TEST_S, 3)
        .setDouble(Column.CLASS_TEARDOWN_S, 3)
        .setLong(Column.CLASS_LEAKED_THREAD_COUNT, 3)
        .setLong(Column.CLASS_LEAKED_FDS, 3)
        .setTexts(Column.CLASS_LEAKED_FD_TARGETS, List.of("/a.log", "/b.log", "/c.db"))
        .setTexts(Column.CLASS_LEAKED_PROCESSES, List.of("redis", "redis", "nginx"))
        .setLong(Column.CLASS_KEPT_HEAP_BYTES, 3_000_000)
        .setLong(Column.CLASS_KEPT_METASPACE_BYTES, 3_000_000)
        .setLong(Column.CLASS_KEPT_DIRECT_BYTES, 1_000_000)
        .setLong(Column.CLASS_KEPT_NATIVE_BYTES, 2_000_000)
        .setLong(Column.CLASS_LEFT_TEMP_BYTES, 3_000_000)
        .setDouble(Column.FORK_STARTUP_S, 1)
        .setLong(Column.FORK_KEPT_HEAP_BYTES, 3_000_000)
        .setLong(Column.FORK_FDS_HIGH, 3)
        .setLong(Column.FORK_FDS_LIMIT, 100);
  }

  @ParameterizedTest
  @CsvSource({
    "beforeTest, s, A#a", "classSetUp, s, A", "classTearDown, s, A", "classLeakedThreads, '', A",
        "classLeakedDescriptors, '', A",
    "classLeakedProcesses, '', A", "keptHeap, MB, A", "keptMetaspace, MB, A", "keptOffHeap, MB, A",
        "leftOnDisk, MB, A",
    "forkKeptHeap, MB, a fork", "limitUse, %, a fork"
  })
  void eachKeyPassesAtItsLimitAndFailsAboveIt(String key, String unit, String subject)
      throws InvalidRuleException {
    assertThat(judge(Map.of(key, 3 + unit), last())).isEmpty();
    assertThat(judge(Map.of(key, 2 + unit), last()))
        .hasSize(2)
        .last()
        .asString()
        .startsWith(subject + ": " + key + " 3");
    assertThat(log.warnings).isEmpty();
  }

  @Test
  void aClassWhoseLastTestIsSkippedIsStillJudged() throws InvalidRuleException {
    assertThat(
            judge(
                Map.of("classLeakedDescriptors", "0", "ignoreDescriptors", "*.log"),
                last().setText(Column.OUTCOME, "skipped")))
        .containsExactly(
            "1 class went over a limit:",
            "A: classLeakedDescriptors 1, limit 0 (budget for *; left open: /c.db)");
  }

  @Test
  void classesThatOverlappedFailNoBudget() throws InvalidRuleException {
    assertThat(judge(Map.of("keptHeap", "1MB"), last().setText(Column.ENDED_CLASS, null)))
        .isEmpty();
    assertThat(log.warnings).anyMatch(line -> line.startsWith("keptHeap is not known for 1 class"));
  }

  @Test
  void aTestIsNotBlamedForDescriptorsThatItsClassCloses() throws InvalidRuleException {
    Row row = Builds.test("A#a", 1).setLong(Column.FDS_AFTER, 50).setLong(Column.LEAKED_FDS, 0);
    assertThat(judge(Map.of("leakedDescriptors", "0"), row)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"A#a, keptHeap, 1MB, names a method", "A, limitUse, 90%, a whole fork"})
  void aBudgetThatCouldNeverApplyIsRefused(String tests, String key, String limit, String why) {
    assertThatThrownBy(() -> new Budget("budget 1", Map.of("tests", tests, key, limit)))
        .hasMessageContaining(why);
  }

  @Test
  void aTestWhoseDescriptorsWereNotNamedIsNotJudgedByTheirRise() throws InvalidRuleException {
    Row older = Builds.test("A#a", 1).setLong(Column.FDS_BEFORE, 10).setLong(Column.FDS_AFTER, 16);
    assertThat(judge(Map.of("leakedDescriptors", "0"), older)).isNotEmpty();
    assertThat(judge(Map.of("leakedDescriptors", "0"), older.setDouble(Column.BEFORE_TEST_S, 0)))
        .isEmpty();
  }

  @Test
  void aForkThatWasNotCollectedIsNotTakenToHaveKeptNothing() throws InvalidRuleException {
    Row row =
        Builds.test("A#a", 1).setDouble(Column.FORK_STARTUP_S, 1).setDouble(Column.FORK_EXIT_S, 1);
    assertThat(judge(Map.of("forkKeptHeap", "50MB"), row)).isEmpty();
    assertThat(log.warnings)
        .anyMatch(line -> line.startsWith("forkKeptHeap is not known for 1 fork"));
  }
}
