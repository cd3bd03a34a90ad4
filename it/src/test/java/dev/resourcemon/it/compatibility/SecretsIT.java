package dev.resourcemon.it.compatibility;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Mvn;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;

/** Secrets in ids, thread names and paths. Each has "hunter" in it. */
class SecretsIT {
  private static Mvn mvn(Scenario scenario) {
    return scenario
        .mvn("test", Rows.TO_FILE, "-DresourceMon.profile")
        .env("SHOP_TOKEN", "hunter4-x9")
        .env("USE_TOKEN", "true");
  }

  private static List<Path> ownFiles(Scenario scenario) throws IOException {
    try (Stream<Path> files = Files.walk(scenario.path("target/resource-mon"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  private static void assertNoSecret(Stream<Path> files) {
    assertThat(files)
        .isNotEmpty()
        .noneMatch(
            file -> {
              try {
                return Files.readString(file, ISO_8859_1).contains("hunter");
              } catch (IOException e) {
                throw new AssertionError(e);
              }
            });
  }

  @Test
  void noFileAndNoLineOfOursHasOne() throws Exception {
    Scenario scenario = Scenario.of("secrets");

    Build build =
        mvn(scenario)
            .with("-DresourceMon.stuckAfter=2s")
            .env("GITHUB_STEP_SUMMARY", scenario.path("step.md").toString())
            .start();
    while (build.process().isAlive() && !build.log().contains("leaksAndStalls has run for")) {
      Thread.sleep(100);
    }
    try {
      assertNoSecret(ownFiles(scenario).stream().filter(f -> f.toString().endsWith(".spool")));
    } finally {
      scenario.write("warned", "");
      build.await();
    }

    Rows rows = Rows.of(scenario).assertSession(0);
    assertThat(rows.tests())
        .filteredOn(row -> row.path("test_class").asText().equals("shop.ALoginTest"))
        .extracting(row -> row.path("test_nodeid").asText() + " " + row.path("attempt"))
        .containsExactly(
            "shop.ALoginTest#connects[db://ann:***@host] 1",
            "shop.ALoginTest#connects[db://ann:***@host]~2 1",
            "shop.ALoginTest#connects[***] 1",
            "shop.ALoginTest#connects[true] 1",
            "shop.ALoginTest#connects[db://ann:***@host]~2 2");
    JsonNode leaky = rows.test("BPollTest#leaksAndStalls");
    assertThat(leaky.path("display_name").asText()).isEqualTo("leaksAndStalls");
    assertThat(leaky.get("leaked_threads")).hasToString("[\"poll ##[error]password=***\"]");
    assertThat(leaky.get("leaked_fd_targets").toString()).contains("cache-***");
    assertThat(
            String.join(
                "\n", build.log().lines().filter(l -> l.contains("resource-mon:")).toList()))
        .contains("The thread \"main ***\"", "poll \\u0023#[error]password=***")
        .doesNotContain("hunter", "##[");
    assertThat(scenario.read("step.md")).contains("password=***").doesNotContain("##[");
    assertThat(ownFiles(scenario).toString()).contains(".jfr", "threads-", "report.html");
    assertNoSecret(ownFiles(scenario).stream());
    assertNoSecret(Stream.of(scenario.path(Rows.FILE), scenario.path("step.md")));
  }

  @Test
  void displayNamesCanBeLeftOutAndGenerationalZgcGetsNoOldObjectSamples() throws IOException {
    Scenario scenario = Scenario.of("secrets", "secrets-zgc").write("warned", "");

    Build build =
        mvn(scenario)
            .with(
                "-DresourceMon.displayNames=false",
                "-Djvm=" + Tools.jdk(25).resolve("bin/java"),
                "-DargLine=-Xmx128m -XX:+UseZGC")
            .run()
            .assertGreen();

    assertThat(Rows.of(scenario).tests()).hasSize(6).noneMatch(row -> row.has("display_name"));
    assertThat(build.log()).contains("under generational ZGC they would stall the fork");
    Path recording =
        ownFiles(scenario).stream()
            .filter(f -> f.toString().endsWith(".jfr"))
            .findAny()
            .orElseThrow();
    assertThat(RecordingFile.readAllEvents(recording))
        .extracting(event -> event.getEventType().getName())
        .contains("resourcemon.Test")
        .doesNotContain("jdk.OldObjectSample");
    assertNoSecret(ownFiles(scenario).stream());
  }
}
