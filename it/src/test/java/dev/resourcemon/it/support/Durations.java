package dev.resourcemon.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;

/** Checks durations against a known sleep. */
public final class Durations {
  private Durations() {}

  /**
   * A sleep never ends early, and on a busy machine it ends a little late. Around a fixture the
   * framework also loads its classes. A test's sleep that is counted twice, or with a set-up of 0.2
   * s, fails.
   */
  public static void assertSlept(JsonNode row, String column, double seconds) {
    double late = column.equals("duration_s") ? 0.19 : 0.5;
    assertThat(row.path(column).asDouble())
        .as("%s in %s", column, row)
        .isBetween(seconds, seconds + late);
  }

  public static void assertSlept(JsonNode row) {
    assertSlept(row, "duration_s", 0.3);
  }
}
