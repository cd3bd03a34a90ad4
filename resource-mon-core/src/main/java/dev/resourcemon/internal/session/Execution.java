package dev.resourcemon.internal.session;

import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.sampler.StoredSamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** One Surefire or Failsafe execution's folder: what ran, and a spool for each of its forks. */
public final class Execution {
  static final String PREFIX = "execution-";
  static final String SPOOL_SUFFIX = ".spool";
  private static final String DESCRIPTION = "execution.properties";
  private static final String DELIVERED = "delivered";

  private final Path folder;
  private final String module;
  private final String name;

  private Execution(Path folder, String module, String name) {
    this.folder = folder;
    this.module = module;
    this.name = name;
  }

  static Execution create(Path sessionFolder, int number, String module, String name)
      throws IOException {
    Path folder = Files.createDirectory(sessionFolder.resolve(PREFIX + (100_000 + number)));
    Properties description = new Properties();
    description.setProperty("module", module);
    description.setProperty("execution", name);
    Folders.store(folder.resolve(DESCRIPTION), description);
    return new Execution(folder, module, name);
  }

  static Execution open(Path folder) throws IOException {
    Properties description = Folders.load(folder.resolve(DESCRIPTION));
    return new Execution(
        folder, description.getProperty("module", ""), description.getProperty("execution", ""));
  }

  /** Where the forks write. */
  public Path folder() {
    return folder;
  }

  public List<Path> spools() {
    List<Path> spools = Folders.list(folder, "", SPOOL_SUFFIX);
    // The name is pid-start. By start, a class that runs in two forks is numbered in run order.
    spools.sort(Execution::compareStarts);
    return spools;
  }

  /** When a fork or the sampler last wrote; 0 if none did. A hung fork has only samples. */
  long lastWrittenMillis() {
    long latest = 0;
    for (String suffix : new String[] {SPOOL_SUFFIX, StoredSamples.SUFFIX}) {
      for (Path file : Folders.list(folder, "", suffix)) {
        latest = Math.max(latest, file.toFile().lastModified());
      }
    }
    return latest;
  }

  private static int compareStarts(Path one, Path other) {
    return startOf(one).compareTo(startOf(other));
  }

  private static String startOf(Path spool) {
    String name = spool.getFileName().toString();
    return name.substring(name.indexOf('-') + 1);
  }

  String module() {
    return module;
  }

  String name() {
    return name;
  }

  /** Unique in the session. */
  String number() {
    return Integer.toString(
        Integer.parseInt(folder.getFileName().toString().substring(PREFIX.length())) - 100_000);
  }

  boolean isDelivered() {
    return Files.exists(folder.resolve(DELIVERED));
  }

  void markDelivered() throws IOException {
    Files.createFile(folder.resolve(DELIVERED));
  }

  @Override
  public String toString() {
    return name + " of " + module;
  }
}
