package dev.resourcemon.it.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.EventsApi;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Maven 3.6.3 and its fork on the Java 8 that JDK8_HOME names. A JRE will do. */
class Java8IT {
  @Test
  void recordsAndDeliversOverHttp() throws Exception {
    Path java = Tools.jdk(8);
    Scenario scenario = Scenario.of("guarded-tests");
    scenario.mvn("test").run().assertGreen();
    try (EventsApi api = EventsApi.start()) {
      Build build =
          scenario
              .mvn("surefire:test")
              .home(Tools.maven("3.6.3"))
              .env("JAVA_HOME", java.toString())
              .env("TINYBIRD_API_URL", api.url())
              .env("TINYBIRD_WRITE_TOKEN", "p.test")
              .run()
              .assertGreen();

      Rows rows = new Rows(api.rows()).assertSession(0);
      assertThat(build.warnings()).isEmpty();
      assertThat(rows.column("java_version"))
          .hasSize(2)
          .allMatch(version -> version.startsWith("1.8"));
      // Today's builds have a counter for all threads, and it is false.
      assertThat(rows.tests())
          .allMatch(row -> row.path("alloc_bytes").asLong() > 0)
          .noneMatch(row -> row.has("process_alloc_bytes"));
      assertThat(rows.column("fork_id")).allMatch(id -> id.matches("[1-9]\\d*-\\w+"));
    }
  }
}
