package dev.resourcemon.it.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Durations;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The time in which no test runs, and what is left on disk. */
@Isolated("Another build that deletes files would lower what a class has left on disk.")
class AroundTestsIT {
  @Test
  void accountsForAForksLifeAndChargesAClassOnlyWhatItLeft() throws Exception {
    Path memory = Path.of("/dev/shm");
    Assumptions.assumeTrue(
        Files.isWritable(memory) && memory.toFile().getUsableSpace() > 200_000_000,
        "needs a second volume");
    Path temp = Files.createTempDirectory(memory, "around-tests");
    Scenario scenario = Scenario.of("around-tests");
    Build build = scenario.mvn("test", Rows.TO_FILE, "-DargLine=-Djava.io.tmpdir=" + temp).start();
    try {
      while (!Files.exists(scenario.path("target/waiting")) && build.process().isAlive()) {
        Thread.sleep(20);
      }
      Files.write(temp.resolve("by-another-program"), new byte[40_000_000]);
      Files.delete(scenario.path("target/waiting"));
      build.await().assertGreen();
    } finally {
      Folders.delete(temp);
    }

    Rows rows = Rows.of(scenario);
    JsonNode last = rows.endOf("GPoolUserTest");
    double parts = 0;
    for (String column :
        List.of(
            "fork_startup_s",
            "class_setup_s",
            "before_test_s",
            "duration_s",
            "class_teardown_s",
            "fork_collect_s",
            "fork_exit_s")) {
      parts += rows.tests().stream().mapToDouble(row -> row.path(column).asDouble()).sum();
    }
    assertThat(parts).isCloseTo(last.get("fork_life_s").asDouble(), withinPercentage(2));
    Durations.assertSlept(rows.endOf("AInstancesTest"), "before_test_s", 0.4);
    Durations.assertSlept(rows.endOf("BTearDownTest"), "class_teardown_s", 1);
    assertThat(rows.endOf("CLeaverTest").get("class_left_temp_bytes").asLong())
        .isBetween(29_000_000L, 31_000_000L);
    assertThat(rows.endOf("CLeaverTest").get("class_left_disk_bytes").asLong())
        .isBetween(15_000_000L, 25_000_000L);
    assertThat(rows.endOf("DTidyTest").get("class_left_temp_bytes").asLong()).isZero();
    assertThat(rows.endOf("EBystanderTest").get("class_left_temp_bytes").asLong()).isZero();
    assertThat(last.get("class_leaked_thread_count").asInt()).isZero();
    assertThat(build.summary())
        .anyMatch(
            line ->
                line.matches(
                    "Left on disk .* shop.CLeaverTest \\(on the build's volume and on the temp.*"))
        .anyMatch(line -> line.matches("Shared +1 thread  started once .*"))
        .noneMatch(line -> line.startsWith("Leaked threads"))
        .anyMatch(line -> line.matches("Between tests .* shop.AInstancesTest \\(over 3 tests\\)"))
        .anyMatch(line -> line.matches("Class tear-down .* shop.BTearDownTest"));
  }
}
