package dev.resourcemon.it.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.EventsApi;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the action on real builds. */
class WorkflowIT {
  private static final String CART_TEST = "cart/src/test/java/shop/CartTest.java";

  @TempDir Path folder;
  private final Scenario project = Scenario.of("gate");
  @AutoClose private Repository github;
  @AutoClose private final EventsApi tinybird = EventsApi.start();

  @BeforeEach
  void createTheRepository() throws IOException {
    github = new Repository(folder, project.directory());
  }

  @Test
  void theDocumentedStepSavesMainAndFailsAWorsePullRequest() throws IOException {
    project.write(".mvn/maven.config", "-Dunwatched\n--projects=cart\n");
    String command =
        CiPage.firstYamlUnder("GitHub Actions").at("/jobs/test/steps/2/with/command").asText();

    Job first = github.job().run(command).assertGreen();
    assertThat(first.log())
        .contains("::notice::resource-mon: there was no baseline")
        .doesNotContain(":check", "::warning::", "::error");
    String rows = first.artifact().get("rows.ndjson");
    assertThat(github.baselines()).containsExactly(rows);

    // As many sessions as eleven builds of the main branch would have left.
    String id = Job.yaml(rows.lines().findFirst().orElseThrow()).get("session_id").asText();
    StringBuilder earlier = new StringBuilder();
    for (int i = 0; i < 11; i++) {
      earlier.append(rows.replace(id, "earlier-" + i));
    }
    github.replaceLatestBaseline(earlier.toString());

    Job withToken =
        github
            .job()
            .env("TINYBIRD_WRITE_TOKEN", "p.test")
            .env("TINYBIRD_API_URL", tinybird.url())
            .run(command)
            .assertGreen();
    assertThat(withToken.log()).contains("Kept 10 of 12 sessions").doesNotContain("::notice");
    assertThat(tinybird.rows()).hasSize(4);
    assertThat(github.baselines().get(1))
        .hasLineCount(40)
        .endsWith(withToken.artifact().get("rows.ndjson"));

    project.edit(CART_TEST, "Boolean.getBoolean(\"worse\")", "true");
    Job worse = github.job().onPullRequest().run(command).assertRed();
    assertThat(worse.log())
        .containsPattern("CartTest#fills: allocation 4.+ MB in 10 sessions")
        .containsPattern("\n::error file=" + CART_TEST + ",.*poller")
        .contains("nothing to recover");
    assertThat(worse.artifact()).containsOnlyKeys("report.html", "findings.json", "rows.ndjson");
    assertThat(github.baselines()).hasSize(2);
  }

  @Test
  void reportsAKilledBuildOfAProjectThatHasThePluginBlock() throws IOException {
    project.edit(
        CART_TEST,
        "void leaks() throws IOException {",
        """
        void leaks() throws IOException {
          long maven = Long.parseLong(java.nio.file.Files.readString(java.nio.file.Path.of("../pid")));
          ProcessHandle.of(maven).orElseThrow().destroyForcibly();
          ProcessHandle.of(maven).ifPresent(process -> process.onExit().join());
          Runtime.getRuntime().halt(9);
        """);
    // Its parent is the test's JVM only if each script has become the next with exec.
    project.write("mvnw", "#!/bin/sh\nprintf $$ > pid\necho \"parent $PPID\"\nexec mvn \"$@\"\n");
    project.path("mvnw").toFile().setExecutable(true);

    Job killed = github.job().run("./mvnw -B verify -pl cart").assertRed();

    assertThat(killed.log()).contains("parent " + ProcessHandle.current().pid() + "\n");
    assertThat(killed.artifact().get("rows.ndjson"))
        .containsPattern("CartTest#leaks.*\"crashed\"|\"crashed\".*CartTest#leaks")
        .contains("\"exit_status\":2");
    assertThat(killed.artifact()).containsKeys("report.html", "findings.json");
    assertThat(github.baselines()).isEmpty();
  }
}
