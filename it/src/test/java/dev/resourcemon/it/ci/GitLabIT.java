package dev.resourcemon.it.ci;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.installing.FreshMachine;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.EventsApi;
import dev.resourcemon.it.support.EventsApi.Answer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script of the GitLab job in docs/ci.md, with a server on loopback for its artifacts. */
class GitLabIT {
  @TempDir Path folder;
  @AutoClose private final EventsApi gitLab = EventsApi.start();
  @AutoClose private FreshMachine runner;

  @Test
  void warnsOfAMissingBaselineAndExtendsOrJudgesOneThatIsThere() throws IOException {
    JsonNode job = CiPage.firstYamlUnder("GitLab").get("test");
    int warning = job.at("/allow_failure/exit_codes").asInt();
    runner =
        new FreshMachine(folder)
            .maven(FakeMaven.install(folder))
            .env("CI_API_V4_URL", gitLab.url())
            .env("CI_DEFAULT_BRANCH", "main");

    gitLab.behave(request -> new Answer(404, "{\"message\":\"404 Not found\"}"));
    Build missing = run(job, "missing");
    assertThat(missing.process().exitValue()).isEqualTo(warning);
    assertThat(missing.log()).contains("There is no baseline").doesNotContain(":check");
    runner.env("FAIL_ON", "verify");
    assertThat(run(job, "failing").assertRed().process().exitValue()).isNotEqualTo(warning);

    runner.env("FAIL_ON", "");
    gitLab.behave(request -> new Answer(200, "earlier\n"));
    assertThat(run(job, "change").assertGreen().log()).contains("[resource-mon:check]");
    runner.env("CI_COMMIT_BRANCH", "main");
    assertThat(run(job, "main").assertGreen().log()).contains(":trim-baseline");
    assertThat(folder.resolve("main/baseline.ndjson")).hasContent("earlier\nrow of run ");
  }

  private Build run(JsonNode job, String directory) throws IOException {
    return runner.run(
        Files.createDirectories(folder.resolve(directory)),
        List.of("bash", "-ec", job.at("/script/0").asText()));
  }
}
