package dev.resourcemon.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Mvn;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The comparison of leaks and contexts in real builds. The rules themselves are tested in core. */
class RatchetIT {
  private static final String LEAKS = "-DresourceMon.compare=leaks";

  private final Scenario suite = Scenario.of("ratchet");

  private Mvn check(String order) {
    return suite.mvn(
        "surefire:test",
        "resource-mon:check",
        LEAKS,
        "-DresourceMon.baseline=baseline.ndjson",
        "-Dsurefire.runOrder=" + order);
  }

  /** Such as "HeapTest: keptHeap". */
  private static List<String> violations(Build build) {
    return build
        .log()
        .lines()
        .filter(line -> line.startsWith("[ERROR]   shop."))
        .map(line -> line.replaceFirst(".*? shop\\.(\\S+ \\S+) .*", "$1"))
        .toList();
  }

  @Test
  void aFurtherSpringContextFails() {
    Scenario spring = new Scenario(Scenario.of("spring").path("junit4"));
    spring.mvn("test", "-Dtest=AFirstTest", Rows.TO_FILE).run().assertGreen();
    Build build =
        spring
            .mvn("surefire:test", "resource-mon:check", "-Dtest=AFirstTest,BPropertyTest")
            .with("-DresourceMon.compare=contexts", "-DresourceMon.baseline=" + Rows.FILE)
            .run()
            .assertRed();
    assertThat(build.log())
        .contains("the module: contexts 2, limit 1 (baseline at most 1 in 1 session)");
  }

  @Test
  void oldLeaksPassInAnotherOrderAndEachNewKindFails() throws IOException {
    suite
        .mvn("test", LEAKS, "-Dtinybird.file=baseline.ndjson", "-Dsurefire.runOrder=alphabetical")
        // So that one of the classes that leak is new.
        .with("-Dtest=!ThreadTest")
        .run()
        .assertGreen();

    Build reversed = check("reversealphabetical").run().assertGreen();
    assertThat(reversed.warnings()).isEmpty();
    assertThat(reversed.log()).contains("leaks of 12 classes", "1 new class", "2 old leaks moved");

    Build planted = check("alphabetical").with("-Dplant").run().assertRed();
    assertThat(violations(planted))
        .containsExactlyInAnyOrder(
            "BufferTest: keptOffHeap",
            "DiskTest: leftOnDisk",
            "DroppedFileTest: classLeakedDescriptors",
            "FileTest: classLeakedDescriptors",
            "HeapTest: keptHeap",
            "LoaderTest: keptMetaspace",
            "PortTest: classLeakedDescriptors",
            "ProgramTest: classLeakedDescriptors",
            "ProgramTest: classLeakedProcesses",
            "RunawayTest: classLeakedThreads",
            "ThreadTest: classLeakedThreads");

    JsonNode findings =
        new ObjectMapper().readTree(suite.read("target/resource-mon/findings.json"));
    DocumentedSchema.check(findings);
    JsonNode runaway = FindingsJsonIT.only(findings.get("findings"), "kind", "runaway");
    assertThat(runaway.at("/cause_source/file").asText())
        .isEqualTo("src/test/java/shop/RunawayTest.java");
    // The two lines of its loop.
    assertThat(runaway.at("/cause_source/line").asInt()).isIn(18, 19);
    assertThat(
            FindingsJsonIT.only(findings.get("findings"), "kind", "left_running")
                .get("unit")
                .asText())
        .isEqualTo("bytes");
  }
}
