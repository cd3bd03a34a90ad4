package dev.resourcemon.internal.event;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the CI service says about this build. */
public final class CiContext {
  private static final String GITHUB_PREFIX = "gh_";

  /**
   * Name, then the variables for: presence, run, commit, ref. Of several, the first that is set.
   */
  private static final String[][] SERVICES = {
    {
      "github",
      "GITHUB_ACTIONS GITHUB_RUN_ID",
      "GITHUB_RUN_ID",
      "GITHUB_SHA",
      "GITHUB_HEAD_REF GITHUB_REF_NAME"
    },
    {"gitlab", "GITLAB_CI", "CI_PIPELINE_ID", "CI_COMMIT_SHA", "CI_COMMIT_REF_NAME"},
    {
      "circleci",
      "CIRCLECI",
      "CIRCLE_WORKFLOW_ID CIRCLE_BUILD_NUM",
      "CIRCLE_SHA1",
      "CIRCLE_BRANCH CIRCLE_TAG"
    },
    {
      "buildkite",
      "BUILDKITE",
      "BUILDKITE_BUILD_ID",
      "BUILDKITE_COMMIT",
      "BUILDKITE_BRANCH BUILDKITE_TAG"
    },
    {
      "azure",
      "TF_BUILD",
      "BUILD_BUILDID",
      "BUILD_SOURCEVERSION",
      "SYSTEM_PULLREQUEST_SOURCEBRANCH BUILD_SOURCEBRANCH BUILD_SOURCEBRANCHNAME"
    },
    {
      "jenkins",
      "JENKINS_URL JENKINS_HOME",
      "BUILD_TAG BUILD_ID BUILD_NUMBER",
      "GIT_COMMIT",
      "CHANGE_BRANCH BRANCH_NAME GIT_BRANCH"
    },
  };

  private static final String[] REF_PREFIXES = {
    "refs/heads/", "refs/tags/", "refs/remotes/origin/"
  };

  private CiContext() {}

  /** Sets the {@code gh_} and {@code ci_} columns. The environment gives null for what is unset. */
  public static void addTo(Row row, Function<String, @Nullable String> environment) {
    for (Column column : Column.values()) {
      if (column.key().startsWith(GITHUB_PREFIX)) {
        String value =
            environment.apply("GITHUB_" + column.name().substring(GITHUB_PREFIX.length()));
        row.setText(column, value == null ? "" : value);
      }
    }
    for (String[] service : SERVICES) {
      if (first(environment, service[1]) != null) {
        row.setText(Column.CI_PROVIDER, service[0]);
        row.setText(Column.CI_RUN_ID, first(environment, service[2]));
        row.setText(Column.CI_SHA, first(environment, service[3]));
        row.setText(
            Column.CI_REF, shortRef(first(environment, service[4]), service[0].equals("jenkins")));
        return;
      }
    }
  }

  private static @Nullable String first(
      Function<String, @Nullable String> environment, String names) {
    for (String name : names.split(" ", -1)) {
      String value = environment.apply(name);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private static @Nullable String shortRef(@Nullable String ref, boolean namesRemote) {
    if (ref == null) {
      return null;
    }
    for (String prefix : REF_PREFIXES) {
      if (ref.startsWith(prefix)) {
        return ref.substring(prefix.length());
      }
    }
    return namesRemote && ref.startsWith("origin/") ? ref.substring("origin/".length()) : ref;
  }
}
