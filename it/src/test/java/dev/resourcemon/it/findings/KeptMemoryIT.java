package dev.resourcemon.it.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Classes that keep memory, each beside a twin that only makes garbage. */
class KeptMemoryIT {
  private static double kept(Rows rows, String testClass, String memory) {
    return KeptHeapIT.megabytes(rows.endOf(testClass), "class_kept_" + memory + "_bytes");
  }

  @ParameterizedTest
  @CsvSource({"G1GC, 25, 87", "ParallelGC, 17, 87", "SerialGC, 17, 87", "ZGC, 17, 72"})
  void theSummaryLeadsWithTheKeeperAndNamesItsVictim(String collector, int jdk, double least) {
    Scenario scenario = Scenario.of("kept-memory");
    Build build =
        scenario
            .mvn("test", Rows.TO_FILE, "-Dcollector=" + collector, "-Dtest=A*,B*,C*,D*")
            .with("-DresourceMon.collect=always", "-DresourceMon.heapDump=false")
            .with("-Djvm=" + Tools.jdk(jdk).resolve("bin/java"))
            .run()
            .assertRed();

    Rows rows = Rows.of(scenario);

    assertThat(kept(rows, "AChurnTest", "heap")).isLessThan(3);
    assertThat(kept(rows, "BKeeperTest", "heap")).isBetween(least, 95.0);
    assertThat(kept(rows, "CFixtureTest", "heap")).isLessThan(3);
    JsonNode victim = rows.test("DVictimTest#needsHalfTheHeap");
    assertThat(victim.path("out_of_memory").asText()).isEqualTo("heap");
    assertThat(victim.has("class_kept_heap_bytes")).as("a figure for the dying class").isFalse();
    assertThat(build.summary().get(1)).matches("Kept heap .* MB  shop.BKeeperTest.*");
    assertThat(build.summary())
        .anyMatch(line -> line.matches(".*#needsHalfTheHeap .*a victim of shop.BKeeperTest.*"));
  }

  @Test
  void aTestThatFillsTheHeapAloneIsNobodysVictim() {
    Scenario scenario =
        Scenario.of("kept-memory").edit("src/test/java/shop/DVictimTest.java", "110", "400");
    Build build = scenario.mvn("test", Rows.TO_FILE, "-Dtest=A*,C*,D*").run().assertRed();
    assertThat(String.join("\n", build.summary()))
        .contains("ran out of heap")
        .doesNotContain("a victim", "Kept heap");
  }

  @Test
  void tellsBuffersNativeMemoryAndMetaspaceFromTheirGarbage() {
    Scenario scenario = Scenario.of("kept-memory");
    Build build =
        scenario
            .mvn("test", Rows.TO_FILE, "-Dtest=A*,E*,F*,G*,H*,I*,J*")
            .with("-DresourceMon.collect=always")
            .run()
            .assertGreen();

    Rows rows = Rows.of(scenario);
    assertThat(kept(rows, "EDirectTest", "direct")).isCloseTo(70, within(1.0));
    assertThat(kept(rows, "GNativeTest", "native")).isCloseTo(150, within(10.0));
    assertThat(kept(rows, "ILoaderTest", "metaspace")).isGreaterThan(30);
    assertThat(kept(rows, "FDirectGarbageTest", "direct")).isZero();
    assertThat(kept(rows, "HNativeTidyTest", "native")).isZero();
    assertThat(kept(rows, "JLoaderGarbageTest", "metaspace")).isZero();
    assertThat(
            build.summary().stream()
                .filter(line -> line.matches(".* MB  shop\\.\\w+"))
                .map(line -> line.replaceAll(".*shop\\.", "")))
        .startsWith("ILoaderTest", "GNativeTest", "EDirectTest");
  }
}
