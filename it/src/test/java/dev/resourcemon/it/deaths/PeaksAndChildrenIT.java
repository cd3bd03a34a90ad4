package dev.resourcemon.it.deaths;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import org.junit.jupiter.api.Test;

/** A spike and some child processes, each beside a test that is innocent of it. */
class PeaksAndChildrenIT {
  @Test
  void chargesEachToWhoeverCausedIt() {
    Scenario scenario = Scenario.of("peaks-and-children");

    Build build = scenario.mvn("test", Rows.TO_FILE).run().assertGreen();

    Rows rows = Rows.of(scenario).assertSession(0);
    JsonNode spike = rows.test("ASpikeTest#spikes");
    long after = spike.path("rss_after").asLong();
    assertThat(spike.path("sampled_rss_max_bytes").asLong() - after)
        .isBetween(280_000_000L, 330_000_000L);
    assertThat(spike.path("sampled_heap_max_bytes").asLong()).isBetween(1_000_000L, 68_000_000L);
    assertThat(spike.path("sampled_mem_available_min_bytes").asLong()).isPositive();
    assertThat(spike.path("sampled_disk_free_min_bytes").asLong()).isPositive();
    assertThat(rows.test("ASpikeTest#waits").path("sampled_rss_max_bytes").asLong())
        .isBetween(1L, after + 50_000_000);

    JsonNode tool = rows.test("BTidyTest#runsATool");
    assertThat(tool.path("child_cpu_s").asDouble()).isBetween(0.55, 1.0);
    assertThat(tool.path("child_rss_max_bytes").asLong()).isBetween(80_000_000L, 250_000_000L);
    JsonNode tidy = rows.test("BTidyTest#usesTheServer");
    assertThat(tidy.has("child_cpu_s")).isFalse();
    assertThat(tidy.get("class_leaked_processes")).hasToString("[]");

    JsonNode innocent = rows.test("CFixtureTest#isInnocent");
    assertThat(innocent.has("leaked_processes")).isFalse();
    assertThat(innocent.get("class_leaked_processes")).hasToString("[\"sleep\"]");
    JsonNode server = rows.test("DServerTest#startsServer");
    assertThat(server.get("leaked_processes")).hasToString("[\"java\"]");
    assertThat(server.path("class_leaked_process_rss_bytes").asLong()).isGreaterThan(100_000_000);
    assertThat(rows.test("DShellTest#leavesADaemon").get("leaked_processes"))
        .hasToString("[\"sleep\"]");
    JsonNode command = rows.test("DShellTest#runsACommand");
    assertThat(command.path("leaked_processes")).isEmpty();
    assertThat(command.get("class_leaked_processes")).hasToString("[\"sleep\"]");
    assertThat(rows.test("ELastTest#leavesAtOnce").get("class_leaked_processes"))
        .hasToString("[\"sleep\"]");

    assertThat(build.log())
        .containsPattern("Peak memory .*ASpikeTest#spikes")
        .containsPattern("Left running +\\d{3} MB +shop.DServerTest#startsServer \\(java\\)")
        .contains(" shop.DShellTest#leavesADaemon (sleep)", " shop.CFixtureTest (sleep)")
        .containsPattern(" shop.ELastTest(#leavesAtOnce)? \\(sleep\\)")
        .doesNotContainPattern("(BTidyTest|#isInnocent|#runsACommand)\\S* \\((java|sleep|sh)\\)")
        .doesNotContain("hunter2");
    assertThat(scenario.read(Rows.FILE)).doesNotContain("hunter2");
  }
}
