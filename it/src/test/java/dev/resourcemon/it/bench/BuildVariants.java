package dev.resourcemon.it.bench;

import dev.resourcemon.it.support.Mvn;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The ways in which one project is built. Each gets a copy of the project. */
final class BuildVariants {
  /** A copy of the project, and the command that builds it with this local repository. */
  interface Project {
    Copy copy(Path repository) throws IOException;
  }

  record Copy(Scenario folder, Supplier<Mvn> command) {}

  static final String PLUGIN =
      "dev/resourcemon/resource-mon-maven-plugin/0.1.0/resource-mon-maven-plugin-0.1.0.jar";

  private static final Path REPOSITORY = Path.of(System.getProperty("it.localRepository"));
  private static final String JACOCO = "org.jacoco:org.jacoco.agent:0.8.14:jar:runtime";
  private static final String DISABLED = "-Dtinybird.disable";

  private final Rounds rounds = new Rounds();
  private final Project project;

  private BuildVariants(Project project) {
    this.project = project;
  }

  /** The plugin with no destination, against no plugin. */
  static Rounds ofInactive(Project project) throws IOException {
    BuildVariants variants = new BuildVariants(project);
    variants.add("no plugin", REPOSITORY, List.of("-Dunwatched"));
    variants.add("resource-mon", REPOSITORY, List.of());
    return variants.rounds;
  }

  /**
   * The usual ones are the plugin and JaCoCo. Each other is "agent", "beans", or a jar and options
   * with commas between.
   */
  static Rounds of(Project project, boolean withUsual, List<String> others) throws IOException {
    BuildVariants variants = new BuildVariants(project);
    variants.add("disabled", REPOSITORY, List.of(DISABLED));
    if (withUsual) {
      variants.addPlugin("resource-mon", List.of());
      variants.addAgent("JaCoCo", jacoco());
    }
    for (String other : others) {
      if (other.equals("agent")) {
        variants.addAgent("an idle agent", idleAgent());
      } else if (other.equals("beans")) {
        variants.addAgent("an agent that makes the beans", idleAgent() + "=beans");
      } else {
        variants.addPlugin(other, List.of(other.split(",", -1)));
      }
    }
    return variants.rounds;
  }

  private void addPlugin(String name, List<String> words) throws IOException {
    boolean ownJar = !words.isEmpty() && !words.get(0).startsWith("-D");
    add(
        name,
        ownJar ? repositoryWith(Path.of(words.get(0))) : REPOSITORY,
        Stream.concat(Stream.of(Rows.TO_FILE), words.stream().skip(ownJar ? 1 : 0)).toList());
  }

  private void addAgent(String name, String agent) throws IOException {
    add(name, REPOSITORY, List.of(DISABLED, "-DargLine=-javaagent:" + agent));
  }

  private void add(String name, Path repository, List<String> options) throws IOException {
    Copy copy = project.copy(repository);
    // Downloads and compiles, so that no timed run does.
    copy.command()
        .get()
        .with("-Dtest=None", "-Dsurefire.failIfNoSpecifiedTests=false")
        .run()
        .assertGreen();
    Mvn command = copy.command().get().with("-Dmaven.repo.local=" + repository);
    options.forEach(command::with);
    rounds.add(name, command, copy.folder().path(Rows.FILE));
  }

  private static String idleAgent() throws IOException {
    return IdleAgent.writeJar(Scenario.newFolder("agent").resolve("idle.jar")).toString();
  }

  private static String jacoco() {
    Scenario scratch = Scenario.of("junit5-basics");
    scratch
        .mvn(
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
            "-Dartifact=" + JACOCO,
            "-DoutputDirectory=.",
            "-Dmdep.stripVersion")
        .run()
        .assertGreen();
    return scratch.path("org.jacoco.agent-runtime.jar")
        + "=append=false,destfile="
        + scratch.path("jacoco.exec");
  }

  /** Links to all of the local repository, but for the plugin's jar. */
  private static Path repositoryWith(Path jar) throws IOException {
    Path root = Scenario.newFolder("repository");
    Path folder = Path.of("");
    for (Path step : Path.of(PLUGIN)) {
      Path own = Files.createDirectories(root.resolve(folder));
      try (Stream<Path> entries = Files.list(REPOSITORY.resolve(folder))) {
        for (Path entry : entries.filter(each -> !each.endsWith(step)).toList()) {
          Files.createSymbolicLink(own.resolve(entry.getFileName()), entry);
        }
      }
      folder = folder.resolve(step);
    }
    Files.copy(jar, root.resolve(PLUGIN));
    return root;
  }
}
