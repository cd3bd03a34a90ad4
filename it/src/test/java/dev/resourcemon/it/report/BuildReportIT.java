package dev.resourcemon.it.report;

import static dev.resourcemon.it.report.ReportIT.PAGE;
import static dev.resourcemon.it.report.ReportIT.summary;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Mvn;
import dev.resourcemon.it.support.Node;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The summary and the report at the end of real builds. */
class BuildReportIT {
  private static final String FILE = "-Dtinybird.file=metrics.ndjson";

  @Test
  void findsWhatIsWrongWithTheDemo() throws IOException {
    Scenario demo = Scenario.of("../demo", "demo");

    Build build = onGitHub(demo, "verify").run().assertGreen();

    List<String> lines = summary(build);
    assertThat(build.warnings()).isEmpty();
    assertThat(lines)
        .hasSizeLessThanOrEqualTo(20)
        .anyMatch(line -> line.matches("35 tests took .* GB \\(1 skipped\\)\\. 2 forks ran .*"))
        .anyMatch(line -> line.matches("Kept heap +1[45]\\d MB  shop.ThumbnailsTest.*"))
        .anyMatch(line -> line.matches(" +1[12]\\d MB  shop.SessionsTest.*"))
        .noneMatch(line -> line.matches(".*B  (shop.(?!Sessions|Thumbnails|Export)\\w+|among .*)"))
        .anyMatch(line -> line.matches("Most allocated .* GB  \\S+#exportsTheWholeCatalog"))
        .anyMatch(line -> line.matches(".* m?s  shop.CatalogTest"))
        .anyMatch(line -> line.matches("Leaked threads +3 threads  \\S+#sendsTheNewsletter .*"))
        .endsWith("Report: " + demo.path(PAGE).toRealPath());
    assertThat(demo.read("step.md")).contains(String.join("\n", lines.subList(1, lines.size())));
    Node.test("report/demo.test.js", Map.of("REPORT", demo.path(PAGE).toString()));
  }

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

  private static Mvn onGitHub(Scenario scenario, String... arguments) {
    return scenario
        .mvn(arguments)
        .with(FILE)
        .env("GITHUB_STEP_SUMMARY", scenario.path("step.md").toString());
  }
}
