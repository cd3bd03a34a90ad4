package dev.resourcemon.it.ci;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.resourcemon.it.installing.FreshMachine;
import dev.resourcemon.it.support.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/**
 * Stands in for one job on GitHub's runner. It runs the steps of action.yml as they are written,
 * with the cache and the artifacts in memory.
 */
final class Job {
  /** The cache's entries, oldest first. Each belongs to the ref that saved it. */
  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
  record Cached(String ref, String key, String path, byte[] content) {}

  static final String MAIN = "refs/heads/main";

  private final FreshMachine machine;
  private final Path workspace;
  private final Path temp;
  private final List<Cached> cache;
  private final Expressions expressions = new Expressions();
  private final Map<String, String> variables = new HashMap<>();
  private final StringBuilder log = new StringBuilder();
  private final Map<String, String> artifact = new HashMap<>();
  private boolean failed;

  /** A push to the main branch, unless it is told otherwise. */
  Job(FreshMachine machine, Path workspace, Path temp, List<Cached> cache, int run)
      throws IOException {
    this.machine = machine;
    this.workspace = workspace;
    this.temp = temp;
    this.cache = cache;
    // Every job gets the same path, and finds it empty.
    if (Files.exists(temp)) {
      Files.move(temp, temp.resolveSibling("before run " + run));
    }
    Files.createDirectories(temp);
    env("RUNNER_TEMP", temp).env("RUNNER_OS", "Linux").env("GITHUB_WORKSPACE", workspace);
    env("GITHUB_ACTION_PATH", FreshMachine.CHECKOUT).env("GITHUB_ACTIONS", true);
    env("GITHUB_WORKFLOW", "Tests").env("GITHUB_JOB", "test").on("push", MAIN);
    env("GITHUB_RUN_ID", run).env("GITHUB_RUN_ATTEMPT", 1);
    for (String file : List.of("GITHUB_ENV", "GITHUB_OUTPUT", "GITHUB_STEP_SUMMARY")) {
      env(file, Files.writeString(temp.resolve(file), ""));
    }
    context("runner.temp", temp.toString()).context("toJSON(matrix)", "null");
    context("github.event.repository.default_branch", "main");
  }

  static JsonNode yaml(String text) {
    return new ObjectMapper().valueToTree(new Yaml().load(text));
  }

  Job on(String event, String ref) {
    return env("GITHUB_EVENT_NAME", event).env("GITHUB_REF", ref);
  }

  Job onPullRequest() {
    return on("pull_request", "refs/pull/7/merge");
  }

  Job env(String name, Object value) {
    variables.put(name, value.toString());
    return this;
  }

  Job context(String name, String value) {
    expressions.put(name, value);
    return this;
  }

  Job run(String command) throws IOException {
    return run(Map.of("command", command));
  }

  Job run(Map<String, String> inputs) throws IOException {
    JsonNode action = yaml(Files.readString(FreshMachine.CHECKOUT.resolve("action.yml")));
    assertThat(action.get("inputs").fieldNames()).toIterable().containsAll(inputs.keySet());
    for (var input : action.get("inputs").properties()) {
      String fallback = input.getValue().get("default").asText();
      context("inputs." + input.getKey(), inputs.getOrDefault(input.getKey(), fallback));
    }
    for (JsonNode step : action.at("/runs/steps")) {
      String id = "steps." + step.path("id").asText();
      String outcome = "skipped";
      if (expressions.holds(step.path("if").asText(), failed)) {
        boolean passed = step.has("run") ? script(id, step) : use(id, step);
        outcome = passed ? "success" : "failure";
        failed |= !passed && !step.path("continue-on-error").asBoolean();
      }
      context(id + ".outcome", outcome);
    }
    return this;
  }

  private boolean script(String id, JsonNode step) throws IOException {
    String script = step.get("run").asText();
    assertThat(script).as("a script, where the runner would paste an input").doesNotContain("${{");
    Map<String, String> own = new HashMap<>(variables);
    for (var variable : step.path("env").properties()) {
      own.put(variable.getKey(), expressions.fill(variable.getValue().asText()));
    }
    List<String> command = new ArrayList<>(List.of("env"));
    own.forEach((name, value) -> command.add(name + "=" + value));
    Path file = Files.writeString(temp.resolve("step.sh"), script);
    command.addAll(List.of("bash", "--noprofile", "--norc", "-eo", "pipefail", file.toString()));
    Build build = machine.run(workspace, command);
    log.append(build.log());
    drain("GITHUB_ENV", variables::put);
    drain("GITHUB_OUTPUT", (name, value) -> context(id + ".outputs." + name, value));
    return build.process().exitValue() == 0;
  }

  private void drain(String file, BiConsumer<String, String> setter) throws IOException {
    for (String line : Files.readAllLines(temp.resolve(file))) {
      String[] pair = line.split("=", 2);
      setter.accept(pair[0], pair[1]);
    }
    Files.writeString(temp.resolve(file), "");
  }

  private boolean use(String id, JsonNode step) throws IOException {
    String path = expressions.fill(step.at("/with/path").asText());
    String key = expressions.fill(step.at("/with/key").asText());
    String ref = variables.get("GITHUB_REF");
    switch (step.get("uses").asText().replaceAll("@.*", "")) {
      case "actions/cache/restore" -> {
        String prefix = expressions.fill(step.at("/with/restore-keys").asText(key));
        for (Cached entry : cache) {
          boolean visible = entry.ref().equals(ref) || entry.ref().equals(MAIN);
          if (visible && entry.path().equals(path) && entry.key().startsWith(prefix)) {
            Files.createDirectories(Path.of(path).getParent());
            Files.write(Path.of(path), entry.content());
            context(id + ".outputs.cache-hit", String.valueOf(entry.key().equals(key)));
          }
        }
      }
      case "actions/cache/save" -> {
        assertThat(cache).as("a key is saved once").noneMatch(entry -> entry.key().equals(key));
        cache.add(new Cached(ref, key, path, Files.readAllBytes(Path.of(path))));
      }
      case "actions/upload-artifact" -> {
        try (Stream<Path> files = Files.list(Path.of(path))) {
          for (Path file : files.toList()) {
            artifact.put(file.getFileName().toString(), Files.readString(file));
          }
        }
      }
      default -> throw new AssertionError("no stand-in for " + step.get("uses"));
    }
    return true;
  }

  Job assertGreen() {
    assertThat(failed).as("whether the job failed:%n%s", log).isFalse();
    return this;
  }

  Job assertRed() {
    assertThat(failed).as("whether the job failed:%n%s", log).isTrue();
    return this;
  }

  String log() {
    return log.toString();
  }

  String summary() throws IOException {
    return Files.readString(temp.resolve("GITHUB_STEP_SUMMARY"));
  }

  /** The uploaded files' texts, by name. */
  Map<String, String> artifact() {
    return artifact;
  }
}
