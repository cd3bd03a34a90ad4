package dev.resourcemon.it.support;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A real {@code mvn} command. It inherits no token, CI variable or MAVEN_OPTS. */
public final class Mvn {
  private static final Set<String> INHERITED =
      Set.of(
          "PATH",
          "HOME",
          "USER",
          "TMPDIR",
          "SYSTEMROOT",
          "COMSPEC",
          "PATHEXT",
          "TEMP",
          "TMP",
          "USERPROFILE");

  /** Keeps a mistake in a test away from the real service. Nothing listens on port 1. */
  private static final String NOWHERE = "http://127.0.0.1:1";

  /** These builds last seconds, most of it start-up. */
  private static final String QUICK_START =
      "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmn200m"
          + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

  private final Path directory;
  private final List<String> arguments = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Path home = Path.of(System.getProperty("it.mavenHome"));

  public Mvn(Path directory, String... arguments) {
    this.directory = directory;
    with(arguments);
    env("JAVA_HOME", System.getProperty("java.home"));
    env("LC_ALL", "C.UTF-8");
    env("MAVEN_OPTS", QUICK_START);
    env("TINYBIRD_API_URL", NOWHERE);
  }

  public Mvn with(String... more) {
    arguments.addAll(List.of(more));
    return this;
  }

  public Mvn env(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** Runs another installation of Maven than the one that runs the tests. */
  public Mvn home(Path mavenHome) {
    home = mavenHome;
    return this;
  }

  /** Runs the command to its end, whatever its exit code. */
  public Build run() {
    return start().await();
  }

  /** The launcher, such as {@code setsid}, is a command that runs its arguments. */
  public Build start(String... launcher) {
    List<String> command = new ArrayList<>(List.of(launcher));
    command.add(home.resolve(File.separatorChar == '/' ? "bin/mvn" : "bin/mvn.cmd").toString());
    command.add("-B");
    command.add("-ntp");
    command.add("-Dmaven.repo.local=" + System.getProperty("it.localRepository"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> !INHERITED.contains(name.toUpperCase(Locale.ROOT)));
    builder.environment().putAll(environment);
    try {
      Path logs = Files.createDirectories(Path.of("target", "logs").toAbsolutePath());
      Path log = Files.createTempFile(logs, directory.getFileName() + "-", ".log");
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      process.getOutputStream().close();
      return new Build(process, log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
