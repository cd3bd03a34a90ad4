package dev.resourcemon.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** The counts in the last line of results that Surefire printed. */
public record Totals(int run, int failures, int errors, int skipped) {
  private static final Pattern LINE =
      Pattern.compile(
          "(?m)Tests run: (\\d+), Failures: (\\d+), Errors: (\\d+), Skipped: (\\d+)(, Flakes: \\d+)?$");

  /** One for each execution. */
  public static List<Totals> of(Build build) {
    List<Totals> totals =
        LINE.matcher(build.log())
            .results()
            .map(
                line ->
                    new Totals(
                        Integer.parseInt(line.group(1)),
                        Integer.parseInt(line.group(2)),
                        Integer.parseInt(line.group(3)),
                        Integer.parseInt(line.group(4))))
            .toList();
    assertThat(totals).as("Surefire's totals in %s", build.logFile()).isNotEmpty();
    return totals;
  }

  public static Totals of(Rows rows) {
    List<String> outcomes = rows.column("outcome");
    return new Totals(
        outcomes.size(),
        Collections.frequency(outcomes, "failed"),
        Collections.frequency(outcomes, "error"),
        Collections.frequency(outcomes, "skipped"));
  }
}
