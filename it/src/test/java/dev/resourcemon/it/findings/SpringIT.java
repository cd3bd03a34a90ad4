package dev.resourcemon.it.findings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Node;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Spring 7 with JUnit Jupiter, 5.3 with JUnit 4, 6 with TestNG, and Boot 3, in one build. */
class SpringIT {
  private static final List<String> PLAIN = List.of("jupiter", "junit4", "testng");
  private static final Scenario SCENARIO = Scenario.of("spring");
  private static final String PAGE = "target/resource-mon/report.html";

  private static Build build;
  private static List<String> unwatchedStatistics;
  private static List<String> unwatchedClasses;

  @BeforeAll
  static void build() {
    SCENARIO.mvn("test", "-Dunwatched", "-pl", String.join(",", PLAIN)).run().assertGreen();
    unwatchedStatistics = statistics();
    unwatchedClasses = springClasses();
    PLAIN.forEach(module -> SCENARIO.write(module + "/target/statistics.txt", ""));
    build = SCENARIO.mvn("verify", "-Pbudget", Rows.TO_FILE).run().assertGreen();
  }

  @Test
  void saysWhyEachClassCouldNotReuseAContext() {
    assertThat(loads("jupiter"))
        .containsExactly(
            "AFirstTest 1/1 first",
            "COwnBeanTest 1/0 mocks AFirstTest [adds test bean App.Mail]",
            "DPropertyTest 1/0 properties AFirstTest [adds property password]",
            "EProfileTest 1/1 profiles AFirstTest [adds profile dev]",
            "FCustomizerTest 1/0 customizer AFirstTest [adds customizer FCustomizerTest.Clock]",
            "GSameCustomizerTest 1/0 no_equals FCustomizerTest"
                + " [customizer FCustomizerTest.Clock has no equals and hashCode]",
            "IAfterDirtyTest 1/0 dirtied HDirtiesTest",
            "JDirtiesEachTest 1/0 dirtied JDirtiesEachTest",
            "JDirtiesEachTest 1/0 dirtied JDirtiesEachTest",
            "KHierarchyTest 2/2 configuration AFirstTest"
                + " [adds configuration class KHierarchyTest.Parent,"
                + " has another number of parent contexts]",
            "LEvictedTest 1/0 evicted COwnBeanTest [the cache holds 6]",
            "MBrokenTest 0/0 failed [IllegalArgumentException in bean database]",
            "NOutlivesTest 1/1 configuration AFirstTest"
                + " [adds configuration class NOutlivesTest.Careless, lacks configuration class App]",
            "AForkIT 1/1 first",
            "BForkIT 1/0 new_fork AForkIT");
  }

  @Test
  void doesSoOnOlderSpringsAndOtherFrameworks() {
    List<String> expected =
        new ArrayList<>(
            List.of(
                "AFirstTest 1/1 first",
                "BPropertyTest 1/0 properties AFirstTest [adds property flag]",
                "CDirtiesEachTest 1/0 dirtied CDirtiesEachTest",
                "DBrokenTest 0/0 failed [IllegalArgumentException in bean database]"));
    assertThat(loads("testng")).isEqualTo(expected);
    // Spring 5.3 tries again for each test.
    expected.add("EBrokenTooTest 0/0 failed [IllegalArgumentException in bean database]");
    assertThat(loads("junit4")).isEqualTo(expected);
  }

  @Test
  void knowsSpringBootsMocksAndServers() {
    assertThat(loads("boot"))
        .containsExactly(
            "AServerTest 1/1 first",
            "CPlainTest 1/1 configuration AServerTest [changes the web environment,"
                + " lacks property server.address, lacks property server.port]",
            "DMocksTest 1/0 mocks CPlainTest [adds mock App.Mail, adds spy App.Billing]",
            "EOldMockTest 1/0 mocks CPlainTest [adds mock App.Billing]");
  }

  @Test
  void watchingChangesNoContextKeyOrEvictionAndLoadsNoClassOfSpring() {
    assertThat(statistics()).isEqualTo(unwatchedStatistics);
    assertThat(springClasses()).hasSizeGreaterThan(500).isSubsetOf(unwatchedClasses);
  }

  @Test
  void countsALoadForEachMissOfSpringsCache() {
    // In the other modules, Spring also counts a miss where it refuses to try a failed load again.
    long loads = rows("junit4").tests().stream().filter(row -> row.has("spring_build_s")).count();
    assertThat(SCENARIO.read("junit4/target/statistics.txt"))
        .contains("missCount = " + loads + "]");
  }

  @Test
  void timesTheContextAloneAndNamesItsUsers() {
    Rows rows = rows("jupiter");
    JsonNode first = rows.test("AFirstTest#runs");
    // A bean sleeps for 120 ms, and the class's own set-up for 500.
    assertThat(first.get("spring_build_s").asDouble())
        .isBetween(0.12, first.get("class_setup_s").asDouble() - 0.5);
    assertThat(Stream.of("BReusesTest#leaks", "HDirtiesTest#runs", "IAfterDirtyTest#runs"))
        .allMatch(id -> rows.test(id).path("spring_context").asText().equals("shop.AFirstTest"));
    assertThat(rows.test("ZStatisticsTest#writes").has("spring_context")).isFalse();
  }

  @Test
  void onlyWhatNoContextOwnsIsALeak() {
    assertThat(left("class_leaked_threads"))
        .containsExactly(
            "AFirstTest fixture-leak", "BReusesTest test-leak", "NOutlivesTest never-stopped");
    assertThat(left("leaked_threads")).containsExactly("BReusesTest test-leak");
    assertThat(left("class_leaked_fd_targets"))
        .filteredOn(leak -> !leak.endsWith(".jar"))
        .singleElement()
        .asString()
        .matches("BReusesTest .*App.java");
    assertThat(left("class_left_ports")).isEmpty();
  }

  @Test
  void whatTheContextsOwnIsCountedOnce() {
    JsonNode fork = rows("jupiter").test("ZStatisticsTest#writes");
    // Each cached context but the hierarchy's parent has one server.
    assertThat(fork.get("fork_spring_threads").asInt()).isEqualTo(4);
    assertThat(fork.get("fork_spring_fds").asInt()).isEqualTo(4);
    assertThat(rows("boot").test("EOldMockTest#starts").get("fork_spring_threads").asInt())
        .isGreaterThan(16);
    assertThat(rows("testng").test("ZStatisticsTest#writes").get("fork_spring_threads").asInt())
        .isEqualTo(1);
  }

  @Test
  void aContextsHeapIsNotKeptByItsClass() {
    JsonNode row = rows("jupiter").test("AForkIT#runs");
    assertThat(row.get("fork_spring_heap_bytes").asLong()).isBetween(55_000_000L, 75_000_000L);
    assertThat(row.path("class_kept_heap_bytes").asLong()).isLessThan(5_000_000);
    assertThat(build.summary()).noneMatch(line -> line.startsWith("Kept heap"));
  }

  @Test
  void noValueOfAPropertyLeavesTheFork() {
    assertThat(SCENARIO.read(Rows.FILE) + SCENARIO.read(PAGE) + build.summary())
        .contains("property password")
        .doesNotContain("hunter");
  }

  @Test
  void theSummaryTheBudgetAndThePageTellOfThem() {
    assertThat(build.summary())
        .anyMatch(line -> line.matches("Spring contexts .* 25 built, where 10 would have been .*"));
    assertThat(build.warnings()).filteredOn(line -> line.contains("contexts")).hasSize(1);
    Node.test("report/spring.test.js", Map.of("REPORT", SCENARIO.path(PAGE).toString()));
  }

  private static Rows rows(String module) {
    return new Rows(
        Rows.of(SCENARIO).tests().stream()
            .filter(row -> row.get("module").asText().equals("scenario:" + module))
            .toList());
  }

  /** The class, how many it built and needed, and why. */
  private static List<String> loads(String module) {
    List<String> loads = new ArrayList<>();
    for (JsonNode row : rows(module).tests()) {
      if (row.has("spring_build_s")) {
        String text =
            "%s %s/%s %s %s %s"
                .formatted(
                    row.get("test_class").asText(),
                    row.get("spring_contexts_built"),
                    row.get("spring_contexts_needed"),
                    row.get("spring_cause").asText(),
                    row.path("spring_closest_class").asText(),
                    texts(row, "spring_differences"));
        loads.add(text.replaceAll("shop\\.|\\[]", "").replaceAll(" +", " ").trim());
      }
    }
    return loads;
  }

  private static List<String> left(String column) {
    List<String> left = new ArrayList<>();
    for (JsonNode row : Rows.of(SCENARIO).tests()) {
      String testClass = row.get("test_class").asText().replace("shop.", "");
      texts(row, column).forEach(name -> left.add(testClass + " " + name));
    }
    return left;
  }

  private static List<String> texts(JsonNode row, String column) {
    List<String> texts = new ArrayList<>();
    row.path(column).forEach(each -> texts.add(each.asText()));
    return texts;
  }

  private static List<String> statistics() {
    return PLAIN.stream().map(module -> SCENARIO.read(module + "/target/statistics.txt")).toList();
  }

  /** Less the generated ones, whose names hold addresses. */
  private static List<String> springClasses() {
    return SCENARIO
        .read("jupiter/target/classes.txt")
        .lines()
        .map(line -> line.split(" ", 2)[0])
        .filter(name -> name.startsWith("org.springframework.") && !name.contains("$$"))
        .filter(name -> !name.contains("$Proxy"))
        .toList();
  }
}
