package dev.resourcemon.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import org.junit.jupiter.api.Test;

/** The {@code check} goal in real builds. The rules themselves are tested in core. */
class GateIT {
  private static final String CHECK = "resource-mon:check";
  private static final String BASELINE = "-DresourceMon.baseline=" + Rows.FILE;

  private final Scenario gate = Scenario.of("gate");

  @Test
  void boundBudgetsRecordWithNoDestinationAndListWhatIsOver() {
    Build build = gate.mvn("verify", "-Pbudgets", "-Dworse").run().assertRed();
    assertThat(build.log())
        .contains("nothing to judge, because no test ran in this module")
        .contains("2 tests went over a limit")
        .containsPattern("CartTest#fills: allocation 4\\d[.\\d]* MB, limit 30 MB")
        .contains("#leaks: leakedThreads 1, limit 0 (budget for CartTest; left running: poller)")
        .containsPattern("CartTest#leaks: leakedDescriptors 2\\d, limit 5");
  }

  @Test
  void aBaselineThatIsAlsoTheDestinationCatchesADoublingAndForgivesClassLoading() {
    Build first =
        gate.mvn("test", CHECK, Rows.TO_FILE, BASELINE, "-DresourceMon.warnOnly")
            .run()
            .assertGreen();
    assertThat(String.join("\n", first.warnings())).contains("does not exist", "warnOnly is set");

    Build worse =
        gate.mvn("verify", CHECK, Rows.TO_FILE, BASELINE, "-Dworse", "-T2", "--fail-at-end")
            .with("-Dtest=CartTest,ShelfTest#a+c")
            .home(Tools.maven("3.9.16"))
            .run()
            .assertRed();
    assertThat(worse.log())
        .containsPattern(
            "CartTest#fills: allocation 4.+ MB, limit 3.+ MB \\(baseline 2.+ MB in 1 session\\)")
        .contains("1 earlier test did not run or pass; 1 rise put down to class loading")
        .doesNotContain("ShelfTest#c: allocation");

    Build typed =
        gate.mvn("surefire:test", CHECK, BASELINE, "-Dworse", "-pl", "cart").run().assertRed();
    assertThat(typed.log()).contains("MB in 1 session)");
  }

  @Test
  void worksFromExtensionsXmlWithNoPluginBlock() {
    gate.write(
        ".mvn/extensions.xml",
        """
        <extensions>
          <extension>
            <groupId>dev.resourcemon</groupId>
            <artifactId>resource-mon-maven-plugin</artifactId>
            <version>0.1.0</version>
          </extension>
        </extensions>
        """);
    Build build = gate.mvn("test", CHECK, "-Dunwatched", BASELINE).run().assertRed();
    assertThat(build.log()).contains("out.ndjson does not exist. Check the path, or record one");
    Build disabled = gate.mvn(CHECK, "-Dunwatched", "-Dtinybird.disable").run().assertGreen();
    assertThat(disabled.log()).contains("check is skipped");
  }

  @Test
  void budgetsThatAreKeptPassOnMaven4() {
    Build build =
        gate.mvn("verify", "-Pbudgets", "-pl", "cart")
            .home(Tools.maven("4.0.0-rc-5"))
            .run()
            .assertGreen();
    assertThat(build.log()).contains("held 2 tests to budgets", "check passed");
    assertThat(build.warnings()).isEmpty();
  }

  @Test
  void failsWhenTestsRanWithoutRows() {
    assertThat(gate.mvn("test", CHECK, BASELINE, "-DforkCount=0").run().assertRed().log())
        .contains("tests ran, but there are no rows to judge, because forkCount=0");
    assertThat(gate.mvn("verify", "-Pbudgets", "-Dunwatched").run().assertRed().log())
        .contains("no rows to judge, because the extension is not loaded");
  }

  @Test
  void failsWhenTypedWithNoTestsBeforeItOrNoRule() {
    assertThat(gate.mvn(CHECK).run().assertRed().log())
        .contains("nothing was judged", "Run mvn verify resource-mon:check");
    assertThat(gate.mvn("test", CHECK).run().assertRed().log())
        .contains("there is nothing to hold the tests to");
  }

  @Test
  void skippedTestsAndDisablePassWithALogLine() {
    assertThat(gate.mvn("test", CHECK, BASELINE, "-Dmaven.test.skip").run().assertGreen().log())
        .contains("nothing to judge, because tests are skipped");
    assertThat(gate.mvn(CHECK, BASELINE, "-Dtinybird.disable").run().assertGreen().log())
        .contains("check is skipped, because tinybird.disable is set");
  }

  @Test
  void aMisspeltRuleFailsEvenInWarnOnlyMode() {
    String[] command = {"verify", "-N", "-Pbudgets", "-DresourceMon.warnOnly"};
    gate.edit("pom.xml", "duration>", "time>");
    assertThat(gate.mvn(command).run().assertRed().log()).contains("<time> in budget 1 is unknown");
    gate.edit("pom.xml", "budgets>", "limits>");
    assertThat(gate.mvn(command).run().assertRed().log())
        .contains("<limits> in the plugin's configuration is unknown");
  }

  @Test
  void failsWhenAForkDiedInABuildThatStaysGreen() {
    Build build =
        Scenario.of("fork-deaths")
            .mvn(
                "test-compile",
                "failsafe:integration-test",
                CHECK,
                "-Dit.test=DeathTest",
                "-Ddeath=tear-down")
            .run()
            .assertRed();
    assertThat(build.log()).contains("a fork died, so some tests did not run");
  }
}
