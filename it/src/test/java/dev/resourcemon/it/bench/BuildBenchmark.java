package dev.resourcemon.it.bench;

import dev.resourcemon.it.support.Mvn;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the plugin adds to a whole build, beside JaCoCo's agent. */
public final class BuildBenchmark {
  private static final String JACOCO = "org.jacoco:org.jacoco.agent:0.8.14:jar:runtime";
  private static final String PLUGIN =
      "dev/resourcemon/resource-mon-maven-plugin/0.1.0/resource-mon-maven-plugin-0.1.0.jar";
  private static final String DISABLED = "-Dtinybird.disable";
  private static final String[] NO_TESTS = {
    "-Dtest=None", "-Dsurefire.failIfNoSpecifiedTests=false"
  };
  private static final List<String> ALL =
      List.of("inactive", "one", "forks", "empty", "ten", "commons");

  /** Each is one more variant of every build. */
  private final List<String> options;

  private BuildBenchmark(List<String> options) {
    this.options = options;
  }

  /**
   * An argument names a build, or the absolute path of a compiled project, and may set its rounds,
   * as in empty=5. An option such as -DresourceMon.collect=off adds a variant that has it.
   */
  public static void main(String[] arguments) throws IOException {
    BuildBenchmark benchmark =
        new BuildBenchmark(Stream.of(arguments).filter(each -> each.startsWith("-D")).toList());
    List<String> builds = Stream.of(arguments).filter(each -> !each.startsWith("-D")).toList();
    for (String build : builds.isEmpty() ? ALL : builds) {
      String[] parts = build.split("=", -1);
      benchmark.run(parts[0], usual -> parts.length > 1 ? Integer.parseInt(parts[1]) : usual);
    }
  }

  private void run(String name, IntUnaryOperator rounds) throws IOException {
    switch (name) {
      case "inactive" ->
          inactive(tests(1, 1, ""))
              .run("Inactive, against no plugin", "1.02", rounds.applyAsInt(31));
      case "one" -> scenario(tests(1, 1, "")).run("One test", "1.05", rounds.applyAsInt(31));
      case "forks" ->
          scenario(tests(30, 1, ""), "-DreuseForks=false")
              .run("30 classes in a fork each", "1.05", rounds.applyAsInt(11));
      case "empty" ->
          scenario(tests(100, 100, "")).run("10,000 empty tests", "1.08", rounds.applyAsInt(15));
      case "ten" ->
          scenario(tests(200, 10, "Thread.sleep(10);"))
              .run("2,000 tests of 10 ms", "1.03", rounds.applyAsInt(11));
      case "commons" ->
          scenario(Scenario.of("commons-collections"))
              .run("Commons Collections", "1.08", rounds.applyAsInt(11));
      default -> {
        Path folder = Path.of(name);
        if (!folder.isAbsolute() || !Files.exists(folder.resolve("pom.xml"))) {
          throw new IllegalArgumentException(
              name + " is neither one of " + ALL + " nor the absolute path of a Maven project");
        }
        project(folder).run(folder.getFileName().toString(), "1.02", rounds.applyAsInt(11));
      }
    }
  }

  private static Rounds inactive(Scenario scenario) {
    verify(scenario).with(NO_TESTS).run().assertGreen();
    return new Rounds(scenario.path(Rows.FILE))
        .add("no plugin", verify(scenario).with("-Dunwatched"))
        .add("resource-mon", verify(scenario));
  }

  private Rounds scenario(Scenario scenario, String... flags) {
    return variants(scenario, () -> verify(scenario).with(flags));
  }

  /** Its POM stays as it is, and none of its other plugins run. */
  private Rounds project(Path folder) {
    Path plugin = Path.of(System.getProperty("it.localRepository"), PLUGIN);
    return variants(
        Scenario.of("junit5-basics"),
        () -> new Mvn(folder, "surefire:test", "-Dmaven.ext.class.path=" + plugin));
  }

  private static Mvn verify(Scenario scenario) {
    return scenario.mvn("verify", "-DargLine=", "-DallPlugins");
  }

  /** JaCoCo's files and the rows go to the scratch project. */
  private Rounds variants(Scenario scratch, Supplier<Mvn> build) {
    scratch
        .mvn(
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
            "-Dartifact=" + JACOCO,
            "-DoutputDirectory=.",
            "-Dmdep.stripVersion")
        .run()
        .assertGreen();
    // Downloads and compiles, so that no timed run does.
    build.get().with(NO_TESTS).run().assertGreen();
    String jacoco =
        "-DargLine=-javaagent:%s=destfile=%s"
            .formatted(scratch.path("org.jacoco.agent-runtime.jar"), scratch.path("jacoco.exec"));
    String toFile = "-Dtinybird.file=" + scratch.path(Rows.FILE);
    Rounds rounds =
        new Rounds(scratch.path(Rows.FILE))
            .add("disabled", build.get().with(DISABLED))
            .add("resource-mon", build.get().with(toFile))
            .add("JaCoCo", build.get().with(DISABLED, jacoco));
    for (String option : options) {
      rounds.add(option, build.get().with(toFile, option));
    }
    return rounds;
  }

  private static Scenario tests(int classes, int methods, String body) throws IOException {
    Scenario scenario = Scenario.of("junit5-basics");
    Files.delete(scenario.path("src/test/java/shop/CartTest.java"));
    for (int number = 0; number < classes; number++) {
      String tests =
          IntStream.range(0, methods)
              .mapToObj(
                  i ->
                      "@org.junit.jupiter.api.Test void test"
                          + i
                          + "() throws Exception {"
                          + body
                          + "}\n")
              .collect(Collectors.joining());
      scenario.write(
          "src/test/java/shop/Made" + number + "Test.java",
          "package shop; class Made" + number + "Test {\n" + tests + "}");
    }
    return scenario;
  }
}
