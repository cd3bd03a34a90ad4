package dev.resourcemon.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The output on the README's first screen, which is the demo's summary. */
final class ReadmeSample {
  private ReadmeSample() {}

  /**
   * The faults, their classes and their advice must be the same. What follows them depends on how
   * busy and how full the machine is, except for the allocation and the suggested command.
   */
  static void assertMatches(List<String> summary) throws IOException {
    String readme = Files.readString(Path.of("../README.md"));
    List<String> sample = findings(readme.split("(?m)^```\\w*\\R", -1)[3].lines().toList());
    List<String> real = findings(summary);

    int faults = sample.size();
    while (faults > 0 && !sample.get(faults - 1).startsWith("  Fix: ")) {
      faults--;
    }
    assertThat(faults).isPositive();
    assertThat(real.subList(0, faults)).isEqualTo(sample.subList(0, faults));
    assertThat(sample)
        .filteredOn(line -> line.matches("(Most allocated|To see why).*"))
        .hasSize(2)
        .isSubsetOf(real);
  }

  /** Without the totals, the amounts, and the path by which the README reaches the demo. */
  private static List<String> findings(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.matches("(\\d|wrote ).*"))
        .map(line -> line.replaceFirst(" +[\\d.]+ \\S+  ", " ").replaceFirst(" -f \\S+", ""))
        .toList();
  }
}
