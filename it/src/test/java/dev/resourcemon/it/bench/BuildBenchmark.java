package dev.resourcemon.it.bench;

import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the plugin adds to a whole {@code mvn verify}, with the JVM's default options. */
public final class BuildBenchmark {
  private static final String DISABLED = "-Dtinybird.disable";

  private BuildBenchmark() {}

  /** The arguments choose among inactive, one, empty and commons. */
  public static void main(String[] arguments) throws IOException {
    List<String> chosen =
        List.of(
            arguments.length > 0
                ? arguments
                : new String[] {"inactive", "one", "empty", "commons"});
    if (chosen.contains("inactive")) {
      compare(
          "Present but inactive, against no plugin",
          "1.03",
          emptyTests(1, 1),
          41,
          "-Dunwatched",
          "-Dinactive");
    }
    if (chosen.contains("one")) {
      compare("A one-test build", "1.15", emptyTests(1, 1), 21, DISABLED, Rows.TO_FILE);
    }
    if (chosen.contains("empty")) {
      compare("10,000 empty tests", "1.05", emptyTests(100, 100), 15, DISABLED, Rows.TO_FILE);
    }
    if (chosen.contains("commons")) {
      compare(
          "The Commons Collections suite",
          "1.10",
          Scenario.of("commons-collections"),
          7,
          DISABLED,
          Rows.TO_FILE);
    }
  }

  private static Scenario emptyTests(int classes, int methods) throws IOException {
    Scenario scenario = Scenario.of("junit5-basics");
    Files.delete(scenario.path("src/test/java/shop/CartTest.java"));
    for (int number = 0; number < classes; number++) {
      String tests =
          IntStream.range(0, methods)
              .mapToObj(i -> "@org.junit.jupiter.api.Test void test" + i + "() {}\n")
              .collect(Collectors.joining());
      scenario.write(
          "src/test/java/shop/Empty" + number + "Test.java",
          "package shop; class Empty" + number + "Test {\n" + tests + "}");
    }
    return scenario;
  }

  private static void compare(
      String what, String target, Scenario scenario, int pairs, String without, String with)
      throws IOException {
    // Downloads and compiles, so that no timed run does.
    scenario
        .mvn(
            "verify",
            "-DallPlugins",
            "-Dtest=None",
            "-Dsurefire.failIfNoSpecifiedTests=false",
            with)
        .run()
        .assertGreen();
    double[] base = new double[pairs];
    double[] ratios = new double[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      boolean baseFirst = pair % 2 == 0;
      double first = seconds(scenario, baseFirst ? without : with);
      double second = seconds(scenario, baseFirst ? with : without);
      base[pair] = baseFirst ? first : second;
      ratios[pair] = baseFirst ? second / first : first / second;
    }
    Arrays.sort(base);
    Arrays.sort(ratios);
    // By the sign test, the true median lies between these two ranks 95 times in 100.
    int low = (int) ((pairs - 1.96 * Math.sqrt(pairs) - 1) / 2);
    System.out.printf(
        "| %s | at most %s× | %.2f× of %.1f s (%d pairs, %.2f to %.2f) |%n",
        what,
        target,
        ratios[pairs / 2],
        base[pairs / 2],
        pairs,
        ratios[low],
        ratios[pairs - 1 - low]);
  }

  private static double seconds(Scenario scenario, String flag) throws IOException {
    Files.deleteIfExists(scenario.path(Rows.FILE));
    long start = System.nanoTime();
    scenario
        .mvn("verify", "-DargLine=", "-DallPlugins", flag)
        .env("MAVEN_OPTS", "")
        .run()
        .assertGreen();
    return (System.nanoTime() - start) / 1e9;
  }
}
