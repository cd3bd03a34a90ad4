package dev.resourcemon.it.deaths;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Forks that run out of heap, each in its own way, with the real libraries. */
class FullHeapIT {
  private final Scenario scenario = Scenario.of("full-heap");

  @Test
  void eachFullHeapHasItsHolder() throws IOException {
    Build build =
        scenario.mvn("integration-test", Rows.TO_FILE, "-DresourceMon.collect=always").run();

    Rows rows = Rows.of(scenario);
    JsonNode logs = rows.test("LogDOrdersTest#places");
    assertHeld(logs, "appender", ".* > ListAppender.list > LoggingEvent.message > String", 75, 100);
    assertThat(logs.path("heap_fed_by"))
        .extracting(JsonNode::asText)
        .containsExactly("shop.LogBOrdersTest", "shop.LogCOrdersTest");
    assertThat(logs.has("victim_of")).isFalse();

    JsonNode broker = rows.test("BrokerCTest#publishes");
    assertHeld(broker, "testng_instances", "TestNG.* > BrokerATest.queues > byte..", 70, 71);
    assertThat(broker.path("victim_of"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder("shop.BrokerATest", "shop.BrokerBTest");

    assertHeld(failureOf(rows, "CrumbsAloneTest"), "other", "CrumbsAloneTest.last .*", 80, 100);
    assertHeld(
        failureOf(rows, "MocksAloneTest"), "mockito", "MockUtil.defaultMockMaker .*", 60, 95);
    assertHeld(failureOf(rows, "CaughtTest"), "other", "CaughtTest.cache > byte..", 60, 61);
    assertHeld(
        failureOf(rows, "PoolOwnDumpTest"),
        "thread_local",
        "Thread.threadLocals > PoolOwnDumpTest.BUFFER > byte..",
        60,
        95);
    assertHeld(failureOf(rows, "GreedyAloneTest"), "nothing", "", 1, 15);
    assertHeld(failureOf(rows, "GreedyOwnDumpTest"), "nothing", "", 1, 15);

    assertThat(build.summary().get(1)).startsWith("Held by");
    assertThat(String.join("\n", build.summary()))
        .contains("the growth began after shop.LogACapturesTest")
        .doesNotContain("LogBOrdersTest (", "Left on disk");
    assertThat(build.warnings()).noneMatch(warning -> warning.contains("cannot say"));
    assertThat(build.log() + scenario.read(Rows.FILE)).doesNotContain("4111-secret");
    assertThat(dumps()).hasSize(3).allMatch(dump -> dump.toString().contains("java_pid"));
  }

  @Test
  void eachRemedyWorksAndACaughtErrorCausesNoDump() {
    Build build = scenario.mvn("integration-test", Rows.TO_FILE, "-Dmended").run();

    assertThat(Rows.of(scenario).tests())
        .hasSizeGreaterThan(30)
        .allMatch(row -> row.path("outcome").asText().equals("passed") && !row.has("heap_holder"));
    assertThat(build.warnings()).isEmpty();
  }

  @Test
  void theNextBuildReadsAndDeletesTheDumpOfAKilledOne() throws IOException, InterruptedException {
    killAfterTheFailure();
    assertThat(dumps()).hasSize(1);
    assertThat(Files.getPosixFilePermissions(dumps().get(0)))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));

    Build recovery = scenario.mvn("resource-mon:recover", Rows.TO_FILE).run().assertGreen();

    assertThat(recovery.log()).containsPattern("Held by +70.* MB of .*BrokerATest.queues");
    assertThat(dumps()).isEmpty();
  }

  @Test
  void theOptionTurnsTheDumpOff() throws IOException, InterruptedException {
    killAfterTheFailure("-DresourceMon.heapDump=false");

    assertThat(dumps()).isEmpty();
  }

  private void killAfterTheFailure(String... options) throws InterruptedException {
    Build build =
        scenario
            .mvn("integration-test", Rows.TO_FILE, "-pl", "testng", "-Dhangs")
            .with(options)
            .start();
    while (!Files.exists(scenario.path("testng/target/hanging")) && build.process().isAlive()) {
      Thread.sleep(50);
    }
    build.kill();
    assertThat(scenario.path("testng/target/hanging")).exists();
  }

  private List<Path> dumps() throws IOException {
    try (Stream<Path> files = Files.walk(scenario.directory())) {
      return files.filter(file -> file.toString().endsWith(".hprof")).toList();
    }
  }

  private static JsonNode failureOf(Rows rows, String testClass) {
    List<JsonNode> failures =
        rows.tests().stream()
            .filter(row -> row.path("test_class").asText().equals("shop." + testClass))
            .filter(row -> row.has("heap_holder"))
            .toList();
    assertThat(failures).as(testClass).hasSize(1);
    assertThat(failures.get(0).path("outcome").asText()).isNotEqualTo("passed");
    return failures.get(0);
  }

  private static void assertHeld(JsonNode row, String holder, String chain, int least, int most) {
    assertThat(row.path("heap_holder").asText()).isEqualTo(holder);
    assertThat(row.path("heap_held_by").asText().replace("\u2192", ">")).matches(chain);
    assertThat(row.path("heap_held_bytes").asLong())
        .isBetween(least * 1_000_000L, most * 1_000_000L);
  }
}
