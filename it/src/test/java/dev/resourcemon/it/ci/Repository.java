package dev.resourcemon.it.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.it.ci.Job.Cached;
import dev.resourcemon.it.installing.FreshMachine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A project on GitHub, with the cache that its jobs share. The plugin's jar is in it already. */
final class Repository implements AutoCloseable {
  private final FreshMachine machine;
  private final Path workspace;
  private final Path temp;
  private final List<Cached> cache = new ArrayList<>();
  private int runs;

  Repository(Path folder, Path workspace) throws IOException {
    this.workspace = workspace;
    machine = new FreshMachine(folder);
    temp = folder.resolve("runner temp");
    Path output = folder.resolve("key");
    String script = FreshMachine.CHECKOUT + "/action/cache-key.sh";
    machine.run(folder, List.of("env", "GITHUB_OUTPUT=" + output, "bash", script)).assertGreen();
    cache.add(
        new Cached(
            Job.MAIN,
            Files.readString(output).strip().replace("key=", ""),
            temp + "/resource-mon/resource-mon.jar",
            Files.readAllBytes(FreshMachine.JAR)));
  }

  FreshMachine machine() {
    return machine;
  }

  Job job() throws IOException {
    return new Job(machine, workspace, temp, cache, ++runs);
  }

  /** The text of each baseline that has been saved, oldest first. */
  List<String> baselines() {
    return cache.stream().skip(1).map(entry -> new String(entry.content(), UTF_8)).toList();
  }

  void replaceLatestBaseline(String text) {
    Cached old = cache.remove(cache.size() - 1);
    cache.add(new Cached(old.ref(), old.key(), old.path(), text.getBytes(UTF_8)));
  }

  @Override
  public void close() throws IOException {
    machine.close();
  }
}
