package dev.resourcemon.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The profiler changes the JDK's own classes, which differ from one release to the next. */
class OriginsIT {
  private final Scenario scenario = Scenario.of("known-origins");

  @ParameterizedTest
  @ValueSource(ints = {8, 11, 17, 25})
  void namesTheLineThatMadeEachLeftoverAndNoTidyOne(int jdk) throws IOException {
    Build build =
        scenario
            .mvn("test", "-DresourceMon.profile", "-Djvm=" + Tools.jdk(jdk).resolve("bin/java"))
            .run()
            .assertGreen();

    assertThat(build.warnings()).isEmpty();
    List<String> expected =
        new ArrayList<>(
            List.of(
                "2 opened at " + at("drop", "drops"),
                "1 opened at " + at("hold", "holds"),
                "20 opened at " + at("connect", "connects"),
                "20 opened at " + at("connect", "accepts"),
                "20 opened at " + at("connect", "opens"),
                "1 opened at " + at("listen", "listens"),
                "30 MB in target/export.bin, made at " + at("write", "writes"),
                "20 MB in target/backup.bin, made at " + at("copy", "copies"),
                "40 MB in 4 direct buffers allocated at " + at("keepBuffer", "allocates")));
    if (jdk >= 21) {
      expected.add("10 threads started at " + at("startVirtual", "starts"));
    }
    assertThat(causesOfFaults()).containsExactlyInAnyOrderElementsOf(expected);
  }

  private List<String> causesOfFaults() throws IOException {
    List<String> causes = new ArrayList<>();
    String page = scenario.read("target/resource-mon/report.html");
    String json = page.substring(page.indexOf('>', page.indexOf("id=\"profile-data\"")) + 1);
    for (JsonNode answer : new ObjectMapper().readTree(json).get("answers")) {
      if (answer.get("kind").asText().matches("DESCRIPTORS|LEFT_ON_DISK|KEPT_OFF_HEAP|THREADS")) {
        answer.get("causes").forEach(line -> causes.add(line.asText()));
      }
    }
    return causes;
  }

  private String at(String method, String comment) {
    List<String> lines = scenario.read("src/test/java/shop/Work.java").lines().toList();
    String marked =
        lines.stream().filter(line -> line.endsWith("// " + comment)).findFirst().orElseThrow();
    return "shop.Work." + method + ":" + (lines.indexOf(marked) + 1);
  }
}
