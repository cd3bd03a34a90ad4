package dev.resourcemon.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs JavaScript in {@code it/node}, after installing its packages if need be. */
public final class Node {
  private static final Path PROJECT = Path.of("node").toAbsolutePath();
  private static final Path LOGS = Path.of("target", "logs").toAbsolutePath();
  private static final Path LOCK_FILE = PROJECT.resolve("package-lock.json");

  /** A copy of the lock file, made once an installation is whole. */
  private static final Path INSTALLED = PROJECT.resolve("node_modules/.installed-lock.json");

  private static final int PATIENCE_MINUTES = 15;

  private Node() {}

  /**
   * Runs the {@code *.test.js} and {@code *.test.mjs} files under a folder of {@code it/node}, or
   * one such file, and fails with their output.
   */
  public static void test(String path, Map<String, String> environment) {
    List<String> command = new ArrayList<>(List.of("node", "--test", "--test-reporter=spec"));
    // Node 20 takes a folder and Node 22 a pattern; both take files.
    command.addAll(testFiles(PROJECT.resolve(path)));
    install();
    execute(command, environment);
  }

  /** Runs a script, named relative to {@code it/node}, and returns its output. */
  public static String run(String script, Map<String, String> environment) {
    install();
    return execute(List.of("node", script), environment);
  }

  private static List<String> testFiles(Path root) {
    try (Stream<Path> paths = Files.walk(root)) {
      List<String> files =
          paths
              .map(Path::toString)
              .filter(name -> name.matches(".*\\.test\\.m?js"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new AssertionError(root + " holds no test files");
      }
      return files;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The monitor keeps out other threads, and the file lock other JVMs. */
  private static synchronized void install() {
    try (FileChannel guard =
        FileChannel.open(Files.createDirectories(LOGS).resolveSibling("npm.lock"), CREATE, WRITE)) {
      guard.lock();
      if (!Files.exists(INSTALLED) || Files.mismatch(INSTALLED, LOCK_FILE) != -1) {
        String npm = System.getProperty("os.name").startsWith("Windows") ? "npm.cmd" : "npm";
        execute(List.of(npm, "ci", "--prefer-offline", "--no-audit", "--no-fund"), Map.of());
        Files.copy(LOCK_FILE, INSTALLED);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String execute(List<String> command, Map<String, String> environment) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(PROJECT.toFile());
    // Tinybird's SDK must not find a developer's real workspace.
    builder.environment().keySet().removeIf(name -> name.matches("(TINYBIRD|TB)_.*"));
    builder.environment().putAll(environment);
    try {
      Path log = Files.createTempFile(LOGS, command.get(0) + "-", ".log");
      Process process = start(builder.redirectErrorStream(true).redirectOutput(log.toFile()));
      process.getOutputStream().close();
      boolean ended = process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
      if (!ended) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
      String output = new String(Files.readAllBytes(log), UTF_8);
      if (!ended || process.exitValue() != 0) {
        throw new AssertionError(
            String.join(" ", command) + (ended ? " failed:\n" : " did not end:\n") + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  private static Process start(ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      throw new AssertionError(
          builder.command().get(0) + " did not start. These tests need Node 20 or later on PATH.",
          e);
    }
  }
}
