package dev.resourcemon.it.deaths;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Real signals to a build whose test hangs. */
class CancelledBuildIT {
  private final Scenario scenario = Scenario.of("fork-deaths");

  @Test
  void deliversAndReportsOnSigterm() throws InterruptedException {
    Build build = hang(scenario.mvn("verify", Rows.TO_FILE, "-Ddeath=hang").start());

    terminate(build);

    assertThat(build.log())
        .containsPattern("the build is cancelled .*s into shop.DeathTest#second");
    assertCancelled();
    assertThat(scenario.path("target/resource-mon")).isDirectoryNotContaining("glob:**/session-*");
  }

  @Test
  void keepsTheRowsWhenTheServerDoesNotAnswer() throws IOException, InterruptedException {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      terminate(
          hang(
              scenario
                  .mvn("verify", "-Ddeath=hang")
                  .env("TINYBIRD_WRITE_TOKEN", "p.test")
                  .env("TINYBIRD_API_URL", "http://127.0.0.1:" + silent.getLocalPort())
                  .start()));
    }

    scenario.mvn("resource-mon:resend", Rows.TO_FILE).run().assertGreen();

    assertCancelled();
  }

  @Test
  void recoverDeliversAndReportsWhatAKilledBuildLeft() throws InterruptedException {
    hang(scenario.mvn("verify", Rows.TO_FILE, "-Ddeath=hang").start()).kill();

    Build recovery = scenario.mvn("resource-mon:recover", Rows.TO_FILE).run().assertGreen();

    assertThat(recovery.log())
        .containsPattern("Crashed +fork died +shop.DeathTest#second")
        .doesNotContain("T E S T S");
    assertCancelled();
    assertThat(scenario.mvn("resource-mon:recover", Rows.TO_FILE).run().assertGreen().log())
        .contains("nothing to recover");
    assertThat(Rows.of(scenario).all()).hasSize(4);
  }

  private Build hang(Build build) throws InterruptedException {
    while (!Files.exists(scenario.path("target/hanging")) && build.process().isAlive()) {
      Thread.sleep(50);
    }
    // Long enough for a sample.
    Thread.sleep(500);
    return build;
  }

  private static void terminate(Build build) {
    List<ProcessHandle> forks = build.process().descendants().toList();
    build.process().toHandle().destroy();
    build.await();
    forks.forEach(ProcessHandle::destroyForcibly);
    assertThat(build.log()).doesNotContain("no time to finish");
  }

  private void assertCancelled() {
    Rows rows = Rows.of(scenario).assertSession(2);
    assertThat(rows.results())
        .containsExactly("DeathTest#first passed", "DeathTest#second crashed");
    JsonNode hung = rows.test("DeathTest#second");
    assertThat(hung.path("death_cause").asText()).isEqualTo("cancelled");
    assertThat(hung.path("sampled_rss_max_bytes").asLong()).isPositive();
    assertThat(scenario.read("target/resource-mon/report.html")).contains("DeathTest");
    assertThat(
            new Rows(scenario.rows("target/resource-mon/rows.ndjson")).assertSession(2).results())
        .isEqualTo(rows.results());
    assertThat(scenario.path("target/resource-mon")).isDirectoryNotContaining("glob:**.part");
  }
}
