package dev.resourcemon.it.findings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each harm beside its innocent twin, on the JDKs that close dropped files in different ways. */
class HarmfulLeaksIT {
  private Rows rows;
  private String summary;

  @ParameterizedTest
  @ValueSource(ints = {8, 17, 25})
  void onlyWhatHarmsIsAFault(int jdk) {
    Scenario scenario = Scenario.of("harmful-leaks");
    Build build =
        scenario
            .mvn("test", Rows.TO_FILE, "-Dmaven.test.failure.ignore")
            .with("-Djvm=" + Tools.jdk(jdk).resolve("bin/java"))
            .run()
            .assertGreen();
    rows = Rows.of(scenario);
    summary = String.join("\n", build.summary());

    assertThat(rows.test("WDropsLastTest#cannotReachIntoTheJdk").get("outcome").asText())
        .isEqualTo("passed");
    assertFiles(jdk);
    assertPorts(build.log());
    assertThreads();
    assertRunaway(jdk);
    assertVirtualThreads(jdk);
  }

  private void assertFiles(int jdk) {
    List<String> dropped =
        new ArrayList<>(
            List.of(
                "CDropsTest ./pom.xml",
                "CDropsTest ./target/stream.txt",
                "WDropsLastTest ./target/last.txt"));
    if (jdk > 8) {
      // Java 8 never closes a channel or a RandomAccessFile by itself.
      dropped.add("CDropsTest ./target/channel.txt");
    } else {
      dropped.remove("WDropsLastTest ./target/last.txt");
    }
    assertThat(all("class_dropped_files")).containsExactlyInAnyOrderElementsOf(dropped);
    assertThat(all("class_deleted_open_files"))
        .containsExactly("EDeletesTest ./target/settings.txt (deleted)");
    assertThat(all("class_abandoned_fds")).isEmpty();
    assertThat(summary).contains("EDeletesTest (target/settings.txt, deleted while open)");
  }

  private void assertPorts(String log) {
    Matcher ports =
        Pattern.compile("forgotten=(\\d+) shared=(\\d+).*lasting=(\\d+)", Pattern.DOTALL)
            .matcher(log);
    assertThat(ports.find()).isTrue();
    assertThat(all("class_left_ports"))
        .containsExactly("JLeavesPortsTest " + ports.group(1), "MLeavesPortTest " + ports.group(3));
    assertThat(all("class_shared_leftovers")).contains("JLeavesPortsTest " + ports.group(2));
    assertThat(summary).containsPattern("2 ports +shop.JLeavesPortsTest .listening on ");
  }

  private void assertThreads() {
    assertThat(all("class_leaked_threads")).contains("ATidyTest passing", "XGracefulTest graceful");
    assertThat(all("class_abandoned_threads"))
        .hasSize(3)
        .allMatch(name -> name.startsWith("FLeavesPoolTest pool-"));
    assertThat(all("class_shared_leftovers"))
        .contains("BStartsSharedTest driver-cleanup", "BStartsSharedTest ./target/shared.log")
        .anyMatch(name -> name.startsWith("BStartsSharedTest pool-"))
        .noneMatch(name -> name.startsWith("ATidyTest"));
    assertThat(summary)
        .containsPattern("3 threads +shop.FLeavesPoolTest#neverShutsItDown")
        .containsPattern("Shared +3 threads .*started once")
        .doesNotContain("passing");
  }

  private void assertRunaway(int jdk) {
    assertThat(all("class_runaway_threads"))
        .singleElement()
        .asString()
        .startsWith("GRunawayTest ForkJoinPool.commonPool-worker-");
    JsonNode runaway = rows.endOf("GRunawayTest");
    assertThat(runaway.get("class_runaway_at").asText())
        .startsWith("shop.GRunawayTest.neverConverges(GRunawayTest.java:");
    assertThat(runaway.get("class_runaway_cpu_s").asDouble()).isGreaterThanOrEqualTo(0.5);
    JsonNode beside = rows.endOf("HBesideTest");
    assertThat(beside.get("runaway_cpu_s").asDouble()).isGreaterThan(0.45);
    assertThat(beside.get("runaway_alloc_bytes").asLong()).isGreaterThan(10_000_000);
    assertThat(rows.column("runaway_class")).containsOnlyOnce("shop.GRunawayTest");
    assertThat(summary)
        .containsPattern(
            "Still running .* CPU +shop.GRunawayTest .1 thread at GRunawayTest.neverConverges:\\d+");
    // What a shared pool does for a later test is that test's.
    JsonNode user = rows.endOf("IUsesSharedTest");
    assertThat(user.has("runaway_alloc_bytes")).isFalse();
    if (jdk > 8) {
      assertThat(user.get("process_alloc_bytes").asLong()).isGreaterThan(50_000_000);
    }
  }

  private void assertVirtualThreads(int jdk) {
    List<String> counts = rows.column("class_leaked_virtual_thread_count");
    if (jdk < 21) {
      assertThat(counts).containsOnly("");
    } else {
      assertThat(counts).containsOnly("", "0", "30").containsOnlyOnce("30");
      assertThat(summary).containsPattern("30 threads +shop.VirtualTest .virtual: unnamed");
    }
  }

  /** Each name in a column, after its class. */
  private List<String> all(String column) {
    List<String> names = new ArrayList<>();
    for (JsonNode row : rows.tests()) {
      String owner = row.path("ended_class").asText().replace("shop.", "");
      row.path(column).forEach(name -> names.add(owner + " " + name.asText()));
    }
    return names;
  }
}
