package dev.resourcemon.it.bench;

import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the plugin adds to a whole build, beside JaCoCo's agent. */
public final class BuildBenchmark {
  private static final List<String> ALL =
      List.of("inactive", "one", "forks", "empty", "ten", "commons");

  private interface Source {
    Scenario copy() throws IOException;
  }

  private final List<String> variants = new ArrayList<>();
  private boolean inTurns = Turns.arePossible();
  private boolean sleepersInTurns;
  private boolean withUsual = true;

  private BuildBenchmark() {}

  /** docs/contributing/benchmarks.md lists the arguments. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    BuildBenchmark benchmark = new BuildBenchmark();
    List<String> builds = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.equals("in-a-row")) {
        benchmark.inTurns = false;
      } else if (argument.equals("in-turns")) {
        benchmark.sleepersInTurns = true;
      } else if (argument.equals("only")) {
        benchmark.withUsual = false;
      } else if (argument.matches("agent|beans|-D.*|[^,]*\\.jar(,.*)?")) {
        benchmark.variants.add(argument);
      } else {
        builds.add(argument);
      }
    }
    for (String build : builds.isEmpty() ? ALL : builds) {
      String[] parts = build.split("=", -1);
      benchmark.run(parts[0], rounds -> parts.length > 1 ? Integer.parseInt(parts[1]) : rounds);
    }
  }

  private void run(String name, IntUnaryOperator rounds) throws IOException, InterruptedException {
    switch (name) {
      case "inactive" ->
          BuildVariants.ofInactive(verify(() -> tests(1, 1, "")))
              .run("Inactive, against no plugin", "1.02", rounds.applyAsInt(15), inTurns);
      case "one" ->
          variants(verify(() -> tests(1, 1, "")))
              .run("One test", "1.05", rounds.applyAsInt(15), inTurns);
      case "forks" ->
          variants(verify(() -> tests(30, 1, ""), "-DreuseForks=false"))
              .run("30 classes in a fork each", "1.05", rounds.applyAsInt(7), inTurns);
      case "empty" ->
          variants(verify(() -> tests(100, 100, "")))
              .run("10,000 empty tests", "1.08", rounds.applyAsInt(7), inTurns);
      // It mostly sleeps, and a sleep goes on while its build is stopped.
      case "ten" ->
          variants(verify(() -> tests(200, 10, "Thread.sleep(10);")))
              .run(
                  "2,000 tests of 10 ms", "1.03", rounds.applyAsInt(7), inTurns && sleepersInTurns);
      case "commons" ->
          variants(verify(() -> Scenario.of("commons-collections")))
              .run("Commons Collections", "1.08", rounds.applyAsInt(7), inTurns);
      default -> {
        Path folder = Path.of(name);
        if (!folder.isAbsolute() || !Files.exists(folder.resolve("pom.xml"))) {
          throw new IllegalArgumentException(
              name + " is neither one of " + ALL + " nor the absolute path of a Maven project");
        }
        variants(project(folder))
            .run(folder.getFileName().toString(), "1.02", rounds.applyAsInt(7), inTurns);
      }
    }
  }

  private Rounds variants(BuildVariants.Project project) throws IOException {
    return BuildVariants.of(project, withUsual, variants);
  }

  private static BuildVariants.Project verify(Source source, String... flags) {
    return repository -> {
      Scenario copy = source.copy();
      return new BuildVariants.Copy(
          copy, () -> copy.mvn("verify", "-DargLine=", "-DallPlugins").with(flags));
    };
  }

  /** Its POM stays as it is, and none of its other plugins run. */
  private static BuildVariants.Project project(Path folder) {
    return repository -> {
      Scenario copy = new Scenario(Scenario.newFolder("project").resolve(folder.getFileName()));
      Folders.copy(folder, copy.directory());
      Files.createDirectories(copy.path(".mvn"));
      String plugin = "-Dmaven.ext.class.path=" + repository.resolve(BuildVariants.PLUGIN);
      return new BuildVariants.Copy(copy, () -> copy.mvn("surefire:test", plugin));
    };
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
