package dev.resourcemon.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.EventsApi;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import org.junit.jupiter.api.Test;

/** The copy of its rows that every recorded build leaves. */
class OwnRowsIT {
  private static final String OWN = "target/resource-mon/rows.ndjson";
  private static final String CLEAN = "org.apache.maven.plugins:maven-clean-plugin:3.5.0:clean";

  private final Scenario gate = Scenario.of("gate");

  @Test
  void holdsWhatTinybirdGotThoughTheFolderIsCleanedAfterTheTests() {
    // As a project that is no parent, it comes last in the reactor.
    gate.write(
        "all/pom.xml",
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <parent>
            <groupId>scenario</groupId><artifactId>parent</artifactId><version>1</version>
            <relativePath>../../parent</relativePath>
          </parent>
          <artifactId>all</artifactId>
          <packaging>pom</packaging>
          <modules><module>../cart</module><module>../stock</module></modules>
        </project>
        """);
    try (EventsApi api = EventsApi.start()) {
      Build build =
          gate.mvn("-f", "all", CLEAN, "verify", "-Dtest=CartTest,ShelfTest#a")
              .env("TINYBIRD_API_URL", api.url())
              .env("TINYBIRD_WRITE_TOKEN", "p.test")
              .run()
              .assertGreen();
      assertThat(build.log())
          .containsSubsequence("Running shop.ShelfTest", "clean (default-cli) @ all");
      assertThat(build.warnings()).isEmpty();
      assertThat(new Rows(gate.rows("all/" + OWN)).assertSession(0).tests()).hasSize(3);
      assertThat(gate.rows("all/" + OWN)).containsExactlyInAnyOrderElementsOf(api.rows());
    }
  }

  @Test
  void isAppendedToWhereAnOptionNamesIt() {
    Scenario cart = new Scenario(gate.path("cart"));
    cart.write(OWN + ".killed.part", "a killed build's rows");
    cart.mvn("test", "-Dtinybird.file=" + OWN).run().assertGreen();
    assertThat(new Rows(cart.rows(OWN)).assertSession(0).tests()).hasSize(2);

    Build worse =
        cart.mvn("surefire:test", "resource-mon:check", "-DresourceMon.baseline=" + OWN, "-Dworse")
            .run()
            .assertRed();
    assertThat(worse.log()).contains("CartTest#fills: allocation");
    assertThat(new Rows(cart.rows(OWN)).ofType("session_end"))
        .extracting(end -> end.get("exit_status").asInt())
        .containsExactly(0, 3);
    assertThat(cart.path("target/resource-mon")).isDirectoryNotContaining("glob:**.part");
  }
}
