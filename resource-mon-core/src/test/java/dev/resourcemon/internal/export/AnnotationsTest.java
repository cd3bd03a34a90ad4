package dev.resourcemon.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.gate.Budget;
import dev.resourcemon.internal.gate.Comparison;
import dev.resourcemon.internal.gate.Gate;
import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnotationsTest implements Log {
  private static final String MODULE = "shop:cart";

  @TempDir Path workspace;
  private final SourceFiles sources = new SourceFiles();
  private final List<Row> rows = new ArrayList<>();
  private Verdict.Result result = Verdict.Result.FAILED;

  @Override
  public void info(String message) {}

  @Override
  public void warn(String message) {}

  @BeforeEach
  void writeTheSource() throws IOException {
    Path root = Files.createDirectories(workspace.resolve("sub/a,b%"));
    Files.writeString(root.resolve("A.java"), "class A {\n  void a() {}\n}");
    sources.add(MODULE, List.of(root));
  }

  private Row test(String id) {
    Row row =
        new Row()
            .setText(Column.EVENT_TYPE, Row.TEST)
            .setText(Column.TEST_NODEID, id)
            .setText(Column.TEST_CLASS, id.substring(0, id.indexOf('#')))
            .setText(Column.MODULE, MODULE)
            .setText(Column.FORK_ID, "1")
            .setText(Column.OUTCOME, "passed");
    rows.add(row);
    return row;
  }

  private void slow(String id) {
    test(id).setDouble(Column.DURATION_S, 2);
  }

  private void littering(String testClass, long megabytes) {
    test(testClass + "#a")
        .setText(Column.ENDED_CLASS, testClass)
        .setLong(Column.CLASS_LEFT_DISK_BYTES, megabytes * 1_000_000);
  }

  private List<String> annotations(Path from) throws InvalidRuleException {
    Budget budget = new Budget("budget 1", Map.of("duration", "1s", "leftOnDisk", "50MB"));
    Comparison comparison = new Comparison("allocation", "50%");
    Gate gate = new Gate(MODULE, List.of(budget), new IgnoreRules(), null, comparison, this);
    SessionDigest session = new SessionDigest();
    rows.forEach(gate::accept);
    rows.forEach(session::accept);
    gate.finish();
    Verdict verdict = new Verdict(MODULE, result, List.of(), List.of(), gate.violations());
    return Annotations.of(new BuildFindings(session, null, List.of(verdict), sources), from);
  }

  @Test
  void aLimitIsAnErrorAndAFaultAWarningEachOnItsLine() throws Exception {
    slow("A#a(int)[2]");
    littering("A", 20);
    assertThat(annotations(workspace))
        .satisfiesExactly(
            error ->
                assertThat(error)
                    .startsWith(
                        "::error file=sub/a%2Cb%25/A.java,line=2,title=Over the limit for duration (resource-mon)"
                            + "::A#a(int)[2]: duration 2 s, limit 1 s (budget for *)%0AProfile the test"),
            warning ->
                assertThat(warning)
                    .startsWith(
                        "::warning file=sub/a%2Cb%25/A.java,line=1,title=Left on disk (resource-mon)::A: 20 MB"));
  }

  @Test
  void aFaultThatTheGateNamesIsSaidOnceAndWarnOnlyMakesItAWarning() throws Exception {
    littering("A", 60);
    result = Verdict.Result.WARNED;
    assertThat(annotations(workspace))
        .singleElement()
        .asString()
        .startsWith("::warning ")
        .contains("limit 50 MB");
  }

  @Test
  void thePathIsThatWithinTheRepository() throws Exception {
    slow("A#a");
    Files.createDirectory(workspace.resolve("sub/.git"));
    assertThat(annotations(workspace).get(0)).startsWith("::error file=a%2Cb%25/A.java,");
    Files.createDirectory(workspace.resolve(".git"));
    assertThat(annotations(workspace).get(0)).startsWith("::error file=sub/a%2Cb%25/A.java,");
    assertThat(annotations(workspace.resolve("elsewhere")).get(0)).startsWith("::error title=");
  }

  @Test
  void namesStayTextAndALongOneLeavesRoomForTheAdvice() throws Exception {
    slow("A#a[\r\n::error::x%0A##[error]y]" + "\u0007".repeat(990));
    String line = annotations(workspace).get(0);
    String message = line.substring(line.indexOf("::", 2) + 2);
    assertThat(message)
        .startsWith("A#a[\\u000d\\u000a")
        .contains("x%250A")
        .containsOnlyOnce("%0A")
        .doesNotContain("\n", "\r", "##[")
        .endsWith("sleeps.")
        .hasSizeLessThan(4096);
  }

  @Test
  void whatGitHubHasNoRoomForIsCounted() throws Exception {
    for (int i = 0; i < 15; i++) {
      slow("Slow#a" + i);
      littering("Litter" + i, 20 + i);
    }
    List<String> lines = annotations(workspace);
    assertThat(lines).filteredOn(line -> line.startsWith("::error ")).hasSize(9);
    assertThat(lines)
        .filteredOn(line -> line.startsWith("::warning "))
        .hasSize(10)
        .first()
        .asString()
        .contains("::Litter14: 34 MB");
    assertThat(lines).hasSize(20).last().asString().contains("::notice ", "11 more findings");
  }
}
