package dev.resourcemon.internal.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CiContextTest {
  private static Row rowFor(String variables) {
    Map<String, String> environment = new HashMap<>();
    for (String variable : variables.split(" ", -1)) {
      environment.put(
          variable.substring(0, variable.indexOf('=')),
          variable.substring(variable.indexOf('=') + 1));
    }
    Row row = new Row();
    CiContext.addTo(row, environment::get);
    return row;
  }

  @ParameterizedTest
  @CsvSource({
    "github, GITHUB_ACTIONS=true GITHUB_RUN_ID=7 GITHUB_SHA=abc GITHUB_REF_NAME=fix/a",
    "github, GITHUB_ACTIONS=true GITHUB_RUN_ID=7 GITHUB_SHA=abc GITHUB_REF_NAME=3/merge GITHUB_HEAD_REF=fix/a",
    "gitlab, GITLAB_CI=true CI_PIPELINE_ID=7 CI_COMMIT_SHA=abc CI_COMMIT_REF_NAME=fix/a",
    "jenkins, JENKINS_URL=x BUILD_ID=7 GIT_COMMIT=abc GIT_BRANCH=origin/fix/a",
    "circleci, CIRCLECI=true CIRCLE_WORKFLOW_ID=7 CIRCLE_SHA1=abc CIRCLE_TAG=fix/a",
    "buildkite, BUILDKITE=true BUILDKITE_BUILD_ID=7 BUILDKITE_COMMIT=abc BUILDKITE_BRANCH=fix/a",
    "azure, TF_BUILD=True BUILD_BUILDID=7 BUILD_SOURCEVERSION=abc BUILD_SOURCEBRANCH=refs/heads/fix/a"
  })
  void knowsEachService(String service, String variables) {
    Row row = rowFor(variables);

    assertThat(
            Stream.of(Column.CI_PROVIDER, Column.CI_RUN_ID, Column.CI_SHA, Column.CI_REF)
                .map(row::text))
        .containsExactly(service, "7", "abc", "fix/a");
  }

  @Test
  void outsideCiTheGitHubColumnsAreEmptyAndTheOthersAbsent() {
    Row row = rowFor("GITHUB_ACTOR=ci-bot");

    assertThat(row.text(Column.GH_ACTOR)).isEqualTo("ci-bot");
    assertThat(row.text(Column.GH_RUN_ATTEMPT)).isEmpty();
    assertThat(row.has(Column.CI_PROVIDER)).isFalse();
  }
}
