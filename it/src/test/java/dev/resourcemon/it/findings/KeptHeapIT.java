package dev.resourcemon.it.findings;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The collections between classes, and what they show of heaps whose truth is known. */
class KeptHeapIT {
  private static final Map<String, Double> TRUTH =
      Map.of(
          "AKeepsAnArrayTest", 32.0,
          "BReleasesItsFixtureTest", 0.0,
          "CKeepsAThreadLocalTest", 30.3,
          "DHasOneInstanceTest", 0.0,
          "EKeepsItsFixtureTest", 40.4,
          "FChurnsTest", 0.0);

  static double megabytes(JsonNode row, String column) {
    assertThat(row.hasNonNull(column)).as("%s in %s", column, row).isTrue();
    return row.get(column).asLong() / 1e6;
  }

  private static double kept(Rows rows, String testClass) {
    return megabytes(rows.endOf(testClass), "class_kept_heap_bytes");
  }

  private static double sum(Rows rows, String... columns) {
    return List.of(columns).stream()
        .flatMap(column -> rows.tests().stream().map(row -> row.path(column)))
        .mapToDouble(JsonNode::asDouble)
        .sum();
  }

  @Test
  void aBudgetGetsEveryClassMeasuredOnEveryCollector() {
    Scenario scenario = Scenario.of("kept-heap");
    String java25 = "-Djava25=" + Tools.jdk(25).resolve("bin/java");
    scenario.mvn("test", Rows.TO_FILE, "-Pbudget,collectors", java25).run().assertGreen();

    Rows all = Rows.of(scenario);
    Map<String, List<JsonNode>> executions =
        all.tests().stream().collect(groupingBy(row -> row.get("execution").asText()));
    assertThat(executions).hasSize(8);
    executions.forEach(
        (execution, ofFork) -> {
          Rows rows = new Rows(ofFork);
          // ZGC counts whole pages, so it gives only bounds.
          double below = execution.endsWith("zgc") ? 16 : 3;
          TRUTH.forEach(
              (name, truth) -> {
                assertThat(kept(rows, name))
                    .as("%s in %s", name, execution)
                    .isBetween(truth - below, truth + 3);
                assertThat(megabytes(rows.endOf(name), "class_kept_heap_max_bytes"))
                    .isGreaterThanOrEqualTo(truth - 1);
              });
        });
    double ofTheTests =
        sum(all, "fork_startup_s", "class_setup_s", "before_test_s", "fork_tests_s")
            + sum(all, "class_teardown_s", "fork_exit_s");
    // Of a fork's ten collections only the first, the smallest, is also a part of its start-up.
    assertThat(sum(all, "fork_life_s") - ofTheTests)
        .isGreaterThan(0.8 * sum(all, "fork_collect_s"));
  }

  @Test
  void aForkThatMayNotCollectBetweenClassesNamesThoseAmongWhichItLies() {
    Scenario scenario = Scenario.of("kept-heap");
    Build build =
        scenario
            .mvn("test", Rows.TO_FILE, "-Dtest=C*,E*")
            .with("-DargLine=-Xmx1g -Xmn600m -XX:+UseG1GC -XX:+DisableExplicitGC")
            .run()
            .assertGreen();

    JsonNode last = Rows.of(scenario).endOf("EKeepsItsFixtureTest");
    // The two keep 71 MB, and what was in use at the start could all have been live.
    assertThat(megabytes(last, "kept_among_bytes")).isBetween(30.0, 73.0);
    assertThat(build.summary().get(1))
        .matches("Kept heap .* MB  among 2 classes \\(CKeeps\\w+, EKeeps\\w+\\)");
  }

  @Test
  void theOptionTurnsEveryCollectionOff() {
    Scenario scenario = Scenario.of("kept-heap");
    scenario
        .mvn("test", Rows.TO_FILE, "-Pbudget", "-Dtest=A*,C*", "-DresourceMon.collect=off")
        .run()
        .assertGreen();

    assertThat(scenario.read("target/gc.log")).contains("Pause Young").doesNotContain("System.gc");
    assertThat(Rows.of(scenario).tests()).noneMatch(row -> row.has("class_kept_heap_bytes"));
  }

  @Test
  void classesThatAllocateLittleCostOnlyTheFirstReadings() {
    Scenario scenario = Scenario.of("kept-heap");
    for (int i = 0; i < 20; i++) {
      write(scenario, "Tiny" + i + "Test", "");
    }
    scenario.mvn("test", Rows.TO_FILE, "-Dtest=Tiny*").run().assertGreen();

    // One before the first class, and one for each 3 MB that JUnit allocates.
    assertThat(scenario.read("target/gc.log").lines().filter(line -> line.contains("System.gc")))
        .hasSizeBetween(1, 4);
  }

  @Test
  void manyClassesThatEachKeepALittleGetALead() {
    Scenario scenario =
        Scenario.of("kept-heap")
            .write(
                "src/test/java/org/tiny/db/Page.java",
                """
                package org.tiny.db;

                public class Page {
                  private static Page newest;
                  private final Page older = newest;
                  private final byte[] bytes = new byte[48];

                  public static void openDatabase() {
                    for (int i = 0; i < 45_000; i++) {
                      newest = new Page();
                    }
                  }
                }
                """);
    for (int i = 0; i < 12; i++) {
      write(scenario, "Db" + i + "Test", "org.tiny.db.Page.openDatabase();");
    }
    Build build = scenario.mvn("test", Rows.TO_FILE, "-Dtest=Db*").run().assertGreen();

    assertThat(build.summary().get(1))
        .matches(
            "Kept heap +4[5-9][.\\d]* MB  a fork as a whole \\(look at org.tiny.db;"
                + " [34][.\\d]* MB a class, full after 5\\d more\\)");
    assertThat(Rows.of(scenario).tests().get(11).get("fork_heap_types").toString())
        .matches("\\[\"byte\\[] 3[.\\d]+ MB\",\"org.tiny.db.Page 13 MB\",.*");
  }

  @Test
  void instancesThatTestNgKeepsAreMeasuredInAnOrdinaryBuild() {
    Scenario scenario = Scenario.of("kept-instances");
    scenario.mvn("test", Rows.TO_FILE).run().assertGreen();

    Rows rows = Rows.of(scenario);
    assertThat(kept(rows, "AClearsTest")).isZero();
    assertThat(kept(rows, "BKeepsTest")).isCloseTo(30, within(1.0));
    assertThat(kept(rows, "CClearsTest")).isZero();
    assertThat(kept(rows, "DKeepsTest")).isCloseTo(30, within(1.0));
  }

  private static void write(Scenario scenario, String name, String body) {
    scenario.write(
        "src/test/java/shop/" + name + ".java",
        "package shop; class %s { @org.junit.jupiter.api.Test void runs() { %s } }"
            .formatted(name, body));
  }
}
