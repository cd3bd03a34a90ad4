package dev.resourcemon.it.report;

import static dev.resourcemon.it.report.BuildReportIT.onGitHub;
import static dev.resourcemon.it.report.ReportIT.PAGE;
import static dev.resourcemon.it.report.ReportIT.summary;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Node;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The demo's summary and report, and the README's sample of them. */
@Isolated("Another build that deletes files would lower what a class has left on disk.")
class DemoIT {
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
    ReadmeSample.assertMatches(lines);
    assertThat(demo.read("step.md")).contains(String.join("\n", lines.subList(1, lines.size())));
    Node.test("report/demo.test.js", Map.of("REPORT", demo.path(PAGE).toString()));
  }
}
