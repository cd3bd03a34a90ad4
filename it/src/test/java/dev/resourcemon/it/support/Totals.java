package dev.resourcemon.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The counts in the last line of results that Surefire printed. */
public record Totals(int run, int failures, int errors, int skipped) {
  private static final Pattern LINE =
      Pattern.compile(
          "(?m)Tests run: (\\d+), Failures: (\\d+), Errors: (\\d+), Skipped: (\\d+)(, Flakes: \\d+)?$");

  private static final Pattern CLASS_LINE =
      Pattern.compile("Tests run: (\\d+), Failures: (\\d+), Errors: (\\d+), Skipped: (\\d+), Time");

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

  /** The sum of the lines that Surefire prints after each class, which count every run. */
  public static Totals overClasses(Build build) {
    int[] sums = new int[4];
    CLASS_LINE
        .matcher(build.log())
        .results()
        .forEach(line -> Arrays.setAll(sums, i -> sums[i] + Integer.parseInt(line.group(i + 1))));
    return new Totals(sums[0], sums[1], sums[2], sums[3]);
  }

  /** As Surefire's last line counts: tests of one name are one test if any of them failed. */
  public static Totals folded(Rows rows) {
    Map<String, List<String>> byName = new HashMap<>();
    for (JsonNode row : rows.tests()) {
      byName
          .computeIfAbsent(
              row.get("test_nodeid").asText().replaceFirst("~\\d+$", ""), name -> new ArrayList<>())
          .add(row.get("outcome").asText());
    }
    List<String> counted = new ArrayList<>();
    for (List<String> runs : byName.values()) {
      String worst = runs.contains("error") ? "error" : "failed";
      counted.addAll(runs.contains(worst) ? List.of(worst) : runs);
    }
    return count(counted);
  }

  public static Totals of(Rows rows) {
    return count(rows.column("outcome"));
  }

  private static Totals count(List<String> outcomes) {
    return new Totals(
        outcomes.size(),
        Collections.frequency(outcomes, "failed"),
        Collections.frequency(outcomes, "error"),
        Collections.frequency(outcomes, "skipped"));
  }
}
