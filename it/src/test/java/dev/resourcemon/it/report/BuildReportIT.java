package dev.resourcemon.it.report;

import static dev.resourcemon.it.report.ReportIT.PAGE;
import static dev.resourcemon.it.report.ReportIT.summary;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Mvn;
import dev.resourcemon.it.support.Scenario;
import org.junit.jupiter.api.Test;

/** The summary and the report at the end of real builds. */
class BuildReportIT {
  private static final String FILE = "-Dtinybird.file=metrics.ndjson";

  @Test
  void aReactorGetsOneReportAndTheGoalAddsTrends() {
    Scenario reactor = Scenario.of("reactor");

    onGitHub(reactor, "test", "-DresourceMon.summary=false").run().assertGreen();

    assertThat(reactor.read(PAGE))
        .contains("#rounds", "#fills")
        .containsOnlyOnce("\"session_end\",");
    assertThat(reactor.path("cart/" + PAGE)).doesNotExist();
    assertThat(reactor.path("step.md")).doesNotExist();

    Build build =
        onGitHub(reactor, "test", "resource-mon:report", "-DresourceMon.stepSummary=false")
            .run()
            .assertGreen();

    assertThat(summary(build)).filteredOn(line -> line.startsWith("4 tests took")).hasSize(1);
    assertThat(reactor.read(PAGE).split("\"session_end\",", -1)).hasSize(3);
    assertThat(reactor.path("step.md")).doesNotExist();
  }

  @Test
  void namesACrashWithTheReportSwitchedOff() {
    Scenario scenario = Scenario.of("fork-deaths");

    Build build =
        scenario.mvn("test", FILE, "-Ddeath=halt", "-DresourceMon.report=false").run().assertRed();

    assertThat(summary(build))
        .anyMatch(line -> line.matches("Crashed +fork died  shop.DeathTest#second.*"))
        .noneMatch(line -> line.startsWith("Report"));
    assertThat(scenario.path(PAGE)).doesNotExist();
  }

  @Test
  void filesThatCannotBeWrittenCostOnlyAWarning() {
    Scenario scenario = Scenario.of("junit5-basics").write(PAGE + "/x", "").write("step.md/x", "");

    Build build =
        onGitHub(scenario, "test", "-DresourceMon.summary=false", "-DresourceMon.stepSummary")
            .run()
            .assertGreen();

    assertThat(build.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("Cannot write", "report.html"),
            warning -> assertThat(warning).contains("Cannot append to GITHUB_STEP_SUMMARY"));
    assertThat(summary(build)).noneMatch(line -> line.contains("tests took"));
    assertThat(scenario.rows("metrics.ndjson")).hasSize(7);
  }

  static Mvn onGitHub(Scenario scenario, String... arguments) {
    return scenario
        .mvn(arguments)
        .with(FILE)
        .env("GITHUB_STEP_SUMMARY", scenario.path("step.md").toString());
  }
}
