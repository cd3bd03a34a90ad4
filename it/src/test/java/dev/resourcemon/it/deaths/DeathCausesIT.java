package dev.resourcemon.it.deaths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Real deaths, each in a fork of its own, beside others that have the same exit code. */
@ResourceLock("the count of out-of-memory kills")
class DeathCausesIT {
  @Test
  void tellsTheCausesApart() {
    Scenario scenario = Scenario.of("death-causes");

    Build build = scenario.mvn("test", Rows.TO_FILE).run().assertRed();

    Rows rows = Rows.of(scenario).assertSession(3);
    assertThat(rows.column("outcome")).hasSize(9).containsOnly("crashed");
    assertThat(death(rows, "ExitTest"))
        .matches("exit 7 System.exit\\(7\\) at .*ExitTest.java:8\\)");
    assertThat(death(rows, "HaltTest")).startsWith("halt 137 Runtime.halt(137) at shop.HaltTest");
    assertThat(death(rows, "KillTest")).isEqualTo("signal 137 SIGKILL");
    assertThat(death(rows, "TermTest")).isEqualTo("signal 143 SIGTERM");
    assertThat(death(rows, "CrashTest"))
        .matches("native_crash \\d+ SIGSEGV in V .*Unsafe_Put.*; see .*target/crash-\\d+.log");
    assertThat(death(rows, "DirectTest")).matches("out_of_memory \\d direct");
    assertThat(death(rows, "HeapIT")).isEqualTo("out_of_memory 3 heap");
    assertThat(death(rows, "MetaspaceIT")).isEqualTo("out_of_memory 3 metaspace");
    assertThat(death(rows, "HaltIT")).startsWith("halt 3 ");
    assertThat(rows.test("HeapIT#dies").path("out_of_memory").asText()).isEqualTo("heap");
    assertThat(scenario.path("target/resource-mon")).isDirectoryNotContaining("glob:**/agent-*");
    JsonNode killed = rows.test("KillTest#dies");
    assertThat(killed.path("sampled_rss_max_bytes").asLong())
        .isGreaterThan(killed.path("rss_before").asLong() + 20_000_000);
    assertThat(killed.path("fork_life_s").asDouble()).isGreaterThan(0.5);
    assertThat(build.warnings())
        .hasSize(9)
        .anyMatch(line -> line.contains("on the thread \"quitter\" (exit code 7)"))
        .anyMatch(line -> line.matches(".*KillTest#dies, .*s in: .*Just before: heap used .*"));
  }

  /** The JDK's class is then loaded before our agent starts, as it is after JaCoCo's. */
  @Test
  void seesAnExitWhereAShutdownHookCameFirst() {
    Scenario scenario = Scenario.of("fork-deaths");

    scenario
        .mvn(
            "test",
            Rows.TO_FILE,
            "-Ddeath=exit",
            "-DargLine=-XX:StartFlightRecording=settings=none")
        .with("-Djvm=" + Tools.jdk(25).resolve("bin/java"))
        .run()
        .assertRed();

    assertThat(Rows.of(scenario).test("DeathTest#second").path("death_detail").asText())
        .startsWith("System.exit(0) at shop.DeathTest.second");
  }

  @Test
  void blamesTheContainersLimitAndNamesWhoKeptTheMemory() throws IOException {
    Path group = limitedGroup(300_000_000);
    try {
      Scenario scenario = Scenario.of("memory-limit");

      Build build = scenario.mvn("test", Rows.TO_FILE, forkIn(group, scenario)).run().assertRed();

      JsonNode victim = Rows.of(scenario).assertSession(3).test("CImportTest#loadsAll");
      assertThat(victim.path("death_cause").asText()).isEqualTo("oom_kill");
      assertThat(victim.path("fork_exit_code").asInt()).isEqualTo(137);
      assertThat(victim.path("fork_container_high_bytes").asLong())
          .isBetween(200_000_000L, 300_000_000L);
      assertThat(build.warnings())
          .filteredOn(line -> line.contains(" died "))
          .singleElement()
          .asString()
          .contains("killed by the container's memory limit of 300 MB")
          .containsPattern("container used \\d+ MB of 300 MB")
          .endsWith("Earlier, shop.ACacheTest had kept much of the memory.");
    } finally {
      Files.delete(group);
    }
  }

  /** The kill is ours, since cgroup v1 has no {@code memory.oom.group}. */
  @Test
  void warnsAtEachStepAndRecoverBlamesTheLimitWhenMavenDiesToo() throws Exception {
    Path group = limitedGroup(300_000_000);
    Scenario scenario = Scenario.of("memory-limit");
    Build build =
        scenario
            .mvn("test", Rows.TO_FILE, forkIn(group, scenario), "-Dtest=ACacheTest,DNearTest")
            .with("-Duser.name=another")
            .start();
    try {
      for (int step = 1; step <= 3; step++) {
        Files.deleteIfExists(scenario.path("target/waiting"));
        while (build.process().isAlive()
            && (build.warnings().size() < step + 1
                || !Files.exists(scenario.path("target/waiting")))) {
          Thread.sleep(50);
        }
      }
    } finally {
      build.kill();
      Files.delete(group);
    }

    assertThat(build.warnings())
        .hasSize(4)
        .filteredOn(
            line ->
                line.matches(".* MB of its memory limit of 300 MB, .* in shop.DNearTest#fills.*"))
        .hasSize(3);
    assertThat(build.warnings().get(1)).containsPattern("shop.ACacheTest kept 13\\d MB of heap.$");
    Build recovery = scenario.mvn("resource-mon:recover", Rows.TO_FILE).run().assertGreen();
    assertThat(recovery.warnings())
        .anyMatch(line -> line.contains("likely by the container's memory limit of 300 MB"));
    JsonNode victim = Rows.of(scenario).test("DNearTest#fills");
    assertThat(victim.path("death_cause").asText()).isEqualTo("oom_kill");
    assertThat(victim.path("sampled_heap_max_bytes").asLong()).isGreaterThan(130_000_000);
  }

  /** The option that makes Surefire start its forks in the group. */
  private static String forkIn(Path group, Scenario scenario) {
    scenario.write(
        "limited/bin/java",
        "#!/bin/sh\necho $$ > '%s/cgroup.procs'\nexec '%s/bin/java' \"$@\"\n"
            .formatted(group, System.getProperty("java.home")));
    Path java = scenario.path("limited/bin/java");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    return "-Djvm=" + java;
  }

  /** A new child of this process's own cgroup. Skips the test where none can be made. */
  private static Path limitedGroup(long bytes) throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/cgroup"))) {
      String[] fields = line.split(":", 3);
      boolean old = fields[1].equals("memory");
      Path own = Path.of(old ? "/sys/fs/cgroup/memory" : "/sys/fs/cgroup", fields[2]);
      if ((old || fields[1].isEmpty()) && Files.isWritable(own.resolve("cgroup.procs"))) {
        Path group = Files.createTempDirectory(own, "resource-mon-");
        Path limit = group.resolve(old ? "memory.limit_in_bytes" : "memory.max");
        if (Files.exists(limit)) {
          Files.writeString(limit, Long.toString(bytes));
          Path swap = group.resolve(old ? "memory.swappiness" : "memory.swap.max");
          if (Files.exists(swap)) {
            Files.writeString(swap, "0");
          }
          return group;
        }
        Files.delete(group);
      }
    }
    return abort("this user cannot make a cgroup with a memory limit");
  }

  private static String death(Rows rows, String testClass) {
    JsonNode row = rows.test(testClass + "#dies");
    return String.join(
        " ",
        row.path("death_cause").asText(),
        row.path("fork_exit_code").asText(),
        row.path("death_detail").asText());
  }
}
