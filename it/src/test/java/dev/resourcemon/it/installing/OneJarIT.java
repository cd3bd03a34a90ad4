package dev.resourcemon.it.installing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar on {@code maven.ext.class.path}, with nothing installed. */
class OneJarIT {
  private static final String DELIVER = ":0.1.0:deliver (default-deliver)";

  @TempDir Path folder;
  private final Scenario project = Scenario.of("gate");
  @AutoClose private FreshMachine machine;
  private String jar;

  @BeforeEach
  void copyTheJarUnderAnotherName() throws IOException {
    machine = new FreshMachine(folder);
    jar = "-Dmaven.ext.class.path=" + Files.copy(FreshMachine.JAR, folder.resolve("a 100% b.jar"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.6.3", "3.8.7", "3.9.16", "4.0.0-rc-5"})
  void recordsDeliversAndChecksAProjectThatDoesNotNameThePlugin(String version) throws IOException {
    Build build =
        machine
            .maven(Tools.maven(version))
            .mvn(
                project.directory(),
                "verify",
                "resource-mon:check",
                "--projects=cart",
                "-Dunwatched",
                jar,
                Rows.TO_FILE,
                "-DresourceMon.baseline=none.ndjson",
                "-DresourceMon.warnOnly")
            .assertGreen();

    assertThat(Rows.of(project).assertSession(0).results())
        .containsExactlyInAnyOrder("CartTest#fills passed", "CartTest#leaks passed");
    assertThat(build.log()).contains(DELIVER).doesNotContain("is missing");
    // Only a check that has seen this build's rows looks for the baseline.
    assertThat(build.warnings()).hasSize(2).first().asString().contains("does not exist");
    assertNothingIsLeft();
  }

  @Test
  void bindsDeliverWithNoDestinationToo() throws IOException {
    Build build =
        machine
            .mvn(
                project.directory(),
                "verify",
                "resource-mon:help",
                "--projects=.",
                "-Dunwatched",
                jar)
            .assertGreen();

    assertThat(build.log())
        .contains(DELIVER, "resource-mon:trim-baseline")
        .doesNotContain("[WARNING]");
    assertThat(project.path("target/resource-mon")).doesNotExist();
  }

  @Test
  void servesAPluginBlockAndReportsOutsideAProject() throws IOException {
    Build build =
        machine.mvn(project.directory(), "verify", "--projects=cart", "-X", jar, Rows.TO_FILE);

    assertOneAgent(build.assertGreen());
    assertThat(Rows.of(project).assertSession(0).tests()).hasSize(2);

    machine
        .mvn(folder, "resource-mon:report", jar, "-Dtinybird.file=" + project.path(Rows.FILE))
        .assertGreen();
    assertThat(folder.resolve("target/resource-mon/report.html")).content().contains("CartTest");
    assertNothingIsLeft();
  }

  @Test
  void theCommandsThatItPrintsWorkAsTyped() throws IOException {
    Files.createDirectory(project.path("blocked"));
    Build build =
        machine.mvn(
            project.directory(),
            "test",
            "--projects=cart",
            "-Dunwatched",
            // Otherwise the kept heap is just at its floor, and is a finding only by chance.
            "-Dworse",
            jar,
            "-Dtinybird.file=blocked");
    Files.delete(project.path("blocked"));

    String resend = build.assertGreen().log().replaceFirst("(?s).* run: (mvn [^\n]*).*", "$1");
    machine.run(project.directory(), List.of("sh", "-c", resend + " -Dunwatched")).assertGreen();

    assertThat(project.rows("blocked")).hasSize(4);
    assertThat(build.log().lines().filter(line -> line.contains("To see why")))
        .singleElement()
        .asString()
        .contains("'" + jar + "'");
  }

  @Test
  void recordsOnceBesideExtensionsXml() {
    project.write(
        ".mvn/extensions.xml",
        """
        <extensions><extension>
          <groupId>dev.resourcemon</groupId>
          <artifactId>resource-mon-maven-plugin</artifactId>
          <version>0.1.0</version>
        </extension></extensions>
        """);
    Build build = project.mvn("clean", "verify", "--projects=cart", "-X", jar, Rows.TO_FILE).run();

    assertOneAgent(build.assertGreen());
    assertThat(Rows.of(project).assertSession(0).tests()).hasSize(2);
  }

  private static void assertOneAgent(Build build) {
    assertThat(build.warnings()).isEmpty();
    assertThat(build.log().lines().filter(line -> line.contains("Forking command line")))
        .singleElement()
        .asString()
        .containsOnlyOnce("-javaagent:");
  }

  private void assertNothingIsLeft() {
    assertThat(machine.repository().resolve("dev/resourcemon")).doesNotExist();
    assertThat(machine.temporaryFolder()).isDirectoryNotContaining("glob:**/resource-mon*");
  }
}
