package dev.resourcemon.it.deaths;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tests, a fixture and an exit that take too long, and then go on. */
class HangIT {
  @Test
  void saysWhereEachIsStuckAndLetsItFinish() {
    Scenario scenario = Scenario.of("hangs");

    Build build =
        scenario.mvn("test", Rows.TO_FILE, "-DresourceMon.stuckAfter=3s").run().assertGreen();

    Rows rows = Rows.of(scenario).assertSession(0);
    assertThat(rows.column("outcome")).containsExactly("passed", "passed", "passed");
    assertThat(rows.test("StuckTest#spins").path("fork_exit_s").asDouble()).isGreaterThan(3);
    assertThat(rows.test("StuckTest#deadlocks").path("leaked_threads")).isEmpty();
    assertThat(rows.test("StuckTest#spins").get("class_leaked_fds").asInt()).isZero();
    List<String> warnings = build.warnings();
    assertThat(warnings).hasSize(5);
    assertThat(warnings.subList(0, 2))
        .allSatisfy(
            line ->
                assertThat(line)
                    .contains("shop.StuckTest#deadlocks has run for", "\"main\" is waiting at")
                    .contains("shop.StuckTest.awaitDumps(StuckTest.java:")
                    .containsPattern("deadlock between \"(left|right)\" and \"(left|right)\"\\."));
    assertThat(warnings.get(2))
        .contains("StuckTest#spins", "\"main\" is busy at")
        .doesNotContain("deadlock");
    assertThat(warnings.get(3))
        .contains("a tear-down or another fixture after shop.StuckTest#spins");
    assertThat(warnings.get(4)).contains("held by a shutdown hook: the thread \"pool-closer\"");
    assertThat(Path.of(warnings.get(0).replaceFirst(".*All threads: ", "")))
        .content()
        .contains("Found one Java-level deadlock");
    assertThat(build.log()).doesNotContain("Full thread dump", "Corrupted");
  }

  @Test
  void findsTheVirtualThreadThatATestWaitsForAmongThousands() {
    Build build =
        Scenario.of("known-origins")
            .mvn("test", Rows.TO_FILE, "-DresourceMon.stuckAfter=3s", "-Dtest=AwaitsVirtual")
            .with("-Djvm=" + Tools.jdk(25).resolve("bin/java"))
            .run()
            .assertGreen();

    String warning = build.warnings().get(0);
    assertThat(warning)
        .containsPattern(
            "The virtual thread #\\d+, one of 3001, is at .*AwaitsVirtual.awaitReply\\(");
    assertThat(Path.of(warning.replaceFirst(".*All threads: ", "")))
        .content()
        .contains("\"main\"", "at shop.AwaitsVirtual.awaitReply(", " more with this stack")
        .hasSizeLessThan(100_000);
  }

  @Test
  void staysQuietUnderADebugger() {
    Build build =
        Scenario.of("hangs")
            .mvn("test", Rows.TO_FILE, "-DresourceMon.stuckAfter=200ms", "-Dpatience=0")
            .with(
                "-DargLine=-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,quiet=y,address=127.0.0.1:0")
            .run()
            .assertGreen();

    assertThat(build.warnings()).isEmpty();
  }

  @Test
  void sendsNoSignalToAForkThatRefusesToolsAndStillNamesTheTest() {
    Build build =
        Scenario.of("hangs")
            .mvn("test", Rows.TO_FILE, "-DresourceMon.stuckAfter=200ms", "-Dpatience=300")
            .with("-DargLine=-XX:+DisableAttachMechanism -XX:-UsePerfData")
            .run()
            .assertGreen();

    assertThat(build.warnings())
        .anyMatch(line -> line.contains("StuckTest#deadlocks has run for"))
        .allMatch(line -> line.contains("no thread dump, because the fork has -XX:+DisableAttach"));
    assertThat(build.log()).doesNotContain("Full thread dump");
  }
}
