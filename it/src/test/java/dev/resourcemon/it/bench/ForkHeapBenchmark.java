package dev.resourcemon.it.bench;

import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;

/**
 * How much heap the recording keeps in the fork: the live heap after all tests, with and without.
 */
public final class ForkHeapBenchmark {
  private ForkHeapBenchmark() {}

  public static void main(String[] arguments) {
    Scenario scenario =
        Scenario.of("many-tests")
            .edit(
                "src/test/java/shop/ManyTest.java",
                "class ManyTest {",
                """
        class ManyTest {
          @org.junit.jupiter.api.AfterAll
          static void weigh() throws Exception {
            System.gc();
            long live = java.lang.management.ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getCollectionUsage() != null)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed()).sum();
            java.nio.file.Files.writeString(java.nio.file.Path.of("live"), Long.toString(live));
          }
        """);
    for (int tests : new int[] {1000, 100_000}) {
      long kept = live(scenario, tests, Rows.TO_FILE) - live(scenario, tests, "-Dtinybird.disable");
      System.out.printf(
          "| Heap kept in the fork after %,d tests | under 2 MB | %.2f MB |%n", tests, kept / 1e6);
    }
  }

  private static long live(Scenario scenario, int tests, String flag) {
    // The serial collector, told to leave no dead space, gives the live bytes exactly.
    scenario
        .mvn(
            "test", "-Dcount=" + tests, "-DargLine=-XX:+UseSerialGC -XX:MarkSweepDeadRatio=0", flag)
        .run()
        .assertGreen();
    return Long.parseLong(scenario.read("live"));
  }
}
