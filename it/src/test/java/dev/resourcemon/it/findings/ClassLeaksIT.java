package dev.resourcemon.it.findings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Durations;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Threads and descriptors are judged when their class has ended, on every framework. */
class ClassLeaksIT {
  private static List<String> texts(JsonNode row, String column) {
    return row.path(column).valueStream().map(JsonNode::asText).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "junit3, -Dsurefire.version=2.22.2",
    "junit4, -Dsurefire.version=3.5.4",
    "junit4, -Dsurefire.version=3.6.1",
    "jupiter, -Djupiter.version=6.1.3",
    "testng, -Dtestng.version=6.9.10",
    "testng, -Dtestng.version=6.14.3",
    "testng, -Dsurefire.version=3.5.4",
    "testng, -Dsurefire.version=3.6.1"
  })
  void fixturesCountAndWhatTheTearDownEndsDoesNot(String framework, String version) {
    Scenario scenario = Scenario.of("class-leaks");
    if (framework.equals("testng") && !version.contains("testng")) {
      // It never runs, and TestNG 7 says nothing of that.
      scenario.edit(
          "src/test/java/shop/testng/LeakyTest.java",
          "  @Test",
          "@org.testng.annotations.AfterMethod(onlyForGroups = \"db\") void undo() {} @Test");
    }
    if (version.endsWith("6.9.10")) {
      // That version announces the class anew for each method.
      scenario.edit(
          "src/test/java/shop/testng/LeakyTest.java",
          "  @Test",
          "@Test public void comesFirst() {} @Test");
    }
    Build build = scenario.mvn("test", Rows.TO_FILE, "-P" + framework, version).run().assertGreen();

    JsonNode leaky = Rows.of(scenario).endOf(framework + ".LeakyTest");
    assertThat(texts(leaky, "class_leaked_threads"))
        .containsExactly("broker-1", "broker-2", "poller");
    assertThat(texts(leaky, "leaked_threads")).containsExactly("poller");
    assertThat(texts(leaky, "class_leaked_fd_targets"))
        .hasSize(7)
        .allMatch(target -> target.endsWith("/pom.xml"));
    assertThat(leaky.get("leaked_fds").asInt()).isEqualTo(4);
    Durations.assertSlept(leaky, "class_teardown_s", 0.3);
    JsonNode tidy = Rows.of(scenario).endOf(framework + ".TidyTest");
    assertThat(texts(tidy, "leaked_threads")).isEmpty();
    assertThat(
            Stream.of("leaked_fds", "class_leaked_fds", "class_leaked_thread_count")
                .map(column -> tidy.get(column).asInt()))
        .containsOnly(0);
    assertThat(String.join("\n", build.summary()))
        .contains("LeakyTest (broker-N \u00d72, poller)", "7 descriptors")
        .doesNotContain("worker");
  }

  @Test
  void aBudgetsIgnoredNamesHoldForTheSummaryToo() {
    Scenario scenario =
        Scenario.of("class-leaks")
            .edit(
                "../parent/pom.xml",
                "<extensions>true</extensions>",
                """
        <extensions>true</extensions>
        <configuration><budgets><budget>
          <classLeakedThreads>0</classLeakedThreads>
          <classLeakedDescriptors>0</classLeakedDescriptors>
          <ignoreThreads>broker-*</ignoreThreads>
        </budget></budgets></configuration>
        """);
    Build build =
        scenario
            .mvn("test", "resource-mon:check", "-Pjupiter", "-DresourceMon.ignoreDescriptors=*.xml")
            .run()
            .assertRed();
    assertThat(build.log())
        .contains("LeakyTest: classLeakedThreads 1, limit 0", "LeakyTest#leaks (poller)")
        .doesNotContain("broker", "Left open", "classLeakedDescriptors");
  }

  @Test
  void classesThatOverlapAreNotNamed() {
    Scenario scenario =
        Scenario.of("class-leaks")
            .edit(
                "src/test/java/shop/junit4/TidyTest.java", "Leak.files(9);", "Thread.sleep(1000);")
            .edit("src/test/java/shop/junit4/TidyTest.java", "worker, 9", "worker, 0");
    Build build =
        scenario
            .mvn("test", Rows.TO_FILE, "-Pjunit4", "-Dparallel=classes", "-DthreadCount=2")
            .run()
            .assertGreen();

    assertThat(Rows.of(scenario).column("ended_class")).containsOnly("");
    assertThat(build.summary())
        .anyMatch(line -> line.matches("Leaked threads +3 threads  classes that ran together .*"));
  }
}
