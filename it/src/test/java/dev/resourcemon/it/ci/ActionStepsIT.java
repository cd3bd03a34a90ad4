package dev.resourcemon.it.ci;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the action does for each event and input, with a Maven that only prints its arguments. */
class ActionStepsIT {
  private static final String VERIFY = "mvn verify";
  private static final String CHECK = "[resource-mon:check]";
  private static final String NO_BASELINE = "resource-mon: there is no baseline";

  @TempDir Path folder;
  private Path workspace;
  @AutoClose private Repository github;

  @BeforeEach
  void createTheRepository() throws IOException {
    workspace = Files.createDirectories(folder.resolve("a workspace"));
    github = new Repository(folder, workspace);
    github.machine().maven(FakeMaven.install(folder));
  }

  @Test
  void withNoCommandItOnlyInstalls() throws IOException {
    Job job = github.job().run(Map.of()).assertGreen();

    assertThat(job.log()).hasLineCount(1).contains("install-file");
    assertThat(github.baselines()).isEmpty();
  }

  @Test
  void onlyAGreenBuildOfTheDefaultBranchIsSaved() throws IOException {
    github.job().run(VERIFY).assertGreen();
    github.job().on("schedule", Job.MAIN).run(VERIFY).assertGreen();
    assertThat(github.job().env("FAIL_ON", "verify").run(VERIFY).assertRed().artifact())
        .containsOnlyKeys("rows.ndjson");
    for (String event : List.of("pull_request", "pull_request_target")) {
      assertThat(github.job().on(event, Job.MAIN).run(VERIFY).assertGreen().log()).contains(CHECK);
    }
    for (String[] other :
        new String[][] {
          {"push", "refs/heads/main2"}, {"push", "refs/tags/main"}, {"issue_comment", Job.MAIN}
        }) {
      assertThat(github.job().on(other[0], other[1]).run(VERIFY).assertGreen().log())
          .contains("not compared or added")
          .doesNotContain(CHECK);
    }
    github.job().context("github.event.repository.default_branch", "*").run(VERIFY).assertGreen();

    assertThat(github.baselines())
        .containsExactly("row of run 1\n", "row of run 1\nrow of run 2\n");
  }

  @Test
  void aPullRequestSaysWhenItsOwnBaselineIsMissing() throws IOException {
    Map<String, String> named = Map.of("command", VERIFY, "name", "a,b\nrole=none");
    github.job().run(VERIFY).assertGreen();
    github.job().env("GITHUB_WORKFLOW", "Main").run(named).assertGreen();
    Path jdk = Files.createDirectories(folder.resolve("jdk/bin"));
    Path java = Files.writeString(jdk.resolve("java"), "#!/bin/sh\necho 'version \"1.8.0_4\"'\n");
    java.toFile().setExecutable(true);

    Job otherLeg = github.job().onPullRequest().context("toJSON(matrix)", "{}").run(VERIFY);
    assertThat(otherLeg.assertGreen().log())
        .contains("::warning::" + NO_BASELINE)
        .doesNotContain(CHECK);
    assertThat(otherLeg.summary()).contains(NO_BASELINE);
    assertThat(github.job().onPullRequest().env("JAVA_HOME", jdk.getParent()).run(VERIFY).log())
        .contains(NO_BASELINE);
    assertThat(github.job().onPullRequest().run(named).assertGreen().log())
        .contains(CHECK)
        .doesNotContain(NO_BASELINE);
  }

  @Test
  void savesNoStaleRowsAndNoBaselineThatCannotBeTrimmed() throws IOException {
    assertThat(
            github
                .job()
                .env("FAIL_ON", "resource-mon:trim-baseline")
                .run(VERIFY)
                .assertGreen()
                .log())
        .contains("::warning::resource-mon: this build was not added to the baseline");

    Job noTests = github.job().run("mvn compile").assertGreen();
    assertThat(noTests.log()).contains("::warning::resource-mon: the build left no rows");
    assertThat(noTests.artifact()).isEmpty();
    assertThat(github.baselines()).isEmpty();
  }

  @Test
  void theCommandStaysTextAndRecoveryRunsNoneOfItsGoals() throws IOException {
    Files.createDirectories(workspace.resolve("sub folder"));
    String command =
        """
        env mvn -T 2 -f 'my pom.xml' clean verify \\
          -Pci "-Dtext=$(echo a) $HOME *" -D tinybird.file=own.ndjson -l log
        """;

    Job job =
        github
            .job()
            .env("FAIL_ON", "verify")
            .run(Map.of("command", command, "working-directory", "sub folder"));

    String flags = "[-Pci][-Dtext=$(echo a) $HOME *][-D][tinybird.file=own.ndjson]";
    String jar =
        "[-Dmaven.ext.class.path=" + folder + "/runner temp/resource-mon/resource-mon.jar]";
    assertThat(job.assertRed().log().lines().skip(1))
        .containsExactly(
            "mvn [-T][2][-f][my pom.xml][clean][verify]" + flags + "[-l][log]" + jar,
            "mvn [--batch-mode][-f][my pom.xml]" + flags + jar + "[resource-mon:recover]");
    assertThat(workspace.resolve("sub folder/target")).exists();
    assertThat(job.artifact()).containsOnlyKeys("rows.ndjson");
  }

  @Test
  void namesWhatIsWrongWithAnInput() throws IOException {
    Map<String, String> faults =
        Map.of(
            "verify", "does not call mvn",
            "mvn verify && echo done", "has \"&&\", but no shell reads it",
            "mvn verify -Dname='a", "a quote that is not closed",
            "./mvnw verify", "starts with \"./mvnw\", which is missing or not executable",
            "mvn verify -DresourceMon.baseline=b", "sets resourceMon.baseline, which the action");
    for (var fault : faults.entrySet()) {
      assertThat(github.job().run(fault.getKey()).assertRed().log())
          .containsOnlyOnce("::error::")
          .contains(fault.getValue())
          .hasLineCount(2);
    }
    Map<String, String> inputs = Map.of("command", VERIFY, "working-directory", "100%\n::debug::");
    assertThat(github.job().run(inputs).assertRed().log())
        .contains("the working-directory \"100%25%0A::debug::\" does not exist");
  }
}
