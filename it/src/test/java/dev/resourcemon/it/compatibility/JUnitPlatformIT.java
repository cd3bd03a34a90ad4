package dev.resourcemon.it.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Comparison;
import dev.resourcemon.it.support.Durations;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.nio.file.Path;
import java.util.HashSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JUnit 5 and 6, and the other engines of the JUnit Platform. */
class JUnitPlatformIT {
  @ParameterizedTest(name = "Surefire {0}, JUnit {1}, Maven {2}, JDK {3}")
  @CsvSource({
    "2.22.2, 5.14.4, 3.8.7, 17",
    "3.0.0-M7, 5.14.4, 3.9.16, 17",
    "3.2.5, 5.14.4, 3.9.16, 25",
    "3.5.4, 6.1.3, 4.0.0-rc-5, 17",
    "3.6.1, 6.1.3, 3.9.16, 25"
  })
  void namesAndJudgesEveryKindOfJupiterTest(String surefire, String junit, String maven, int jdk) {
    Path javaHome = Tools.jdk(jdk);
    Rows rows =
        Comparison.run(
            Scenario.of("jupiter-kinds"),
            mvn -> mvn.home(Tools.maven(maven)).env("JAVA_HOME", javaHome.toString()),
            "-Dsurefire.version=" + surefire,
            "-Djupiter.version=" + junit);

    assertThat(rows.assertSession(1).results())
        .containsExactlyInAnyOrder(
            "KindsTest#sleeps passed",
            "KindsTest#fails failed",
            "KindsTest#throwsUp error",
            "KindsTest#disabled skipped",
            "KindsTest#assumes skipped",
            "KindsTest#same passed",
            "KindsTest$Empty#same passed",
            "KindsTest$Full#same passed",
            "KindsTest#adds(int)[1] passed",
            "KindsTest#adds(int)[2] passed",
            "KindsTest#takes(Object)[1] passed",
            "KindsTest#repeats()[1] passed",
            "KindsTest#repeats()[2] passed",
            "KindsTest#builds()[1] passed",
            "KindsTest#builds()[2][1] passed",
            "BrokenSetUpTest error",
            "BrokenTearDownTest#runs passed",
            "BrokenTearDownTest failed",
            "DisabledTest#first skipped",
            "DisabledTest$Inner#second skipped",
            "AbortedTest#neverRuns skipped",
            "CurrencyTest#converts()[1] passed",
            "CurrencyTest#converts()[2] passed",
            "OwnLauncherTest#launches passed",
            "Member#belongs passed");
    Durations.assertSlept(rows.test("KindsTest#sleeps"));
    assertThat(rows.test("KindsTest#sleeps").has("alloc_bytes")).isTrue();
    assertThat(rows.test("KindsTest#same").get("display_name").asText())
        .isEqualTo("Zürich \"<b>\"");
    assertThat(rows.test("KindsTest$Empty#same").get("test_class").asText())
        .isEqualTo("shop.KindsTest$Empty");
    assertThat(rows.column("overlapped")).containsOnly("false");
    assertThat(new HashSet<>(rows.column("fork_id"))).hasSize(1);
  }

  @ParameterizedTest(name = "Surefire {0}, JUnit {1}")
  @CsvSource({"3.0.0-M4, 5.5.2", "3.5.4, 5.14.4", "3.6.1, 6.1.3"})
  void numbersReruns(String surefire, String junit) {
    Rows rows =
        Comparison.green(
            Scenario.of("jupiter-reruns"),
            "-Dsurefire.version=" + surefire,
            "-Djupiter.version=" + junit);

    assertThat(rows.assertSession(0).results())
        .containsExactlyInAnyOrder(
            "FlakyTest#steady passed",
            "FlakyTest#passesThirdTime failed",
            "FlakyTest#passesThirdTime failed 2",
            "FlakyTest#passesThirdTime passed 3",
            "FlakyTest#row(int)[1] passed",
            "FlakyTest#row(int)[2] failed",
            "FlakyTest#row(int)[2] passed 2");
  }

  @Test
  void marksTheTestsThatOverlap() {
    Rows rows = Comparison.green(Scenario.of("jupiter-concurrent")).assertSession(0);

    assertThat(rows.tests()).hasSize(3).allSatisfy(Durations::assertSlept);
    assertThat(rows.test("TogetherTest#left").get("overlapped").asBoolean()).isTrue();
    assertThat(rows.test("TogetherTest#right").get("overlapped").asBoolean()).isTrue();
    assertThat(rows.test("TogetherTest#right").has("leaked_threads")).isFalse();
    assertThat(rows.test("AloneTest#sleeps").get("overlapped").asBoolean()).isFalse();
    assertThat(rows.test("AloneTest#sleeps").get("leaked_threads")).isEmpty();
  }

  @Test
  void namesCucumberScenarios() {
    Rows rows = Comparison.run(Scenario.of("cucumber")).assertSession(1);

    assertThat(rows.results())
        .containsExactly(
            "FeaturesTest#Cart / sleeps passed",
            "FeaturesTest#Cart / twin failed",
            "FeaturesTest#Cart / twin~2 passed",
            "FeaturesTest#Cart / rows / Examples / Example #1.1 passed",
            "FeaturesTest#Cart / rows / Examples / Example #1.2 passed");
    Durations.assertSlept(rows.test("FeaturesTest#Cart / sleeps"));
  }

  @Test
  void countsSpocksRowsAndNotTheirFeature() {
    Rows rows = Comparison.run(Scenario.of("spock")).assertSession(1);

    assertThat(rows.results())
        .containsExactly(
            "CartTest#adds rows[0] passed",
            "CartTest#adds rows[1] failed",
            "CartTest#sleeps passed",
            "CartTest#ignored skipped");
    Durations.assertSlept(rows.test("CartTest#sleeps"));
    assertThat(rows.column("overlapped")).containsOnly("false");
  }
}
