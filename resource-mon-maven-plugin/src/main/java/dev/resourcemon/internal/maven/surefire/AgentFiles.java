package dev.resourcemon.internal.maven.surefire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.resourcemon.internal.io.Folders;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Lays out what the forks of one execution need: the agent's jar, its settings, and OSHI. */
final class AgentFiles {
  private static final String RESOURCES = "/META-INF/resource-mon/";
  private static final String AGENT = "resource-mon-surefire-listener.jar";
  private static final String[] OSHI = {
    "oshi-core.jar", "jna.jar", "jna-platform.jar", "slf4j-api.jar", "slf4j-nop.jar"
  };
  private static final String PLATFORM_LISTENER =
      "dev.resourcemon.internal.fork.framework.PlatformListener";

  private final AgentFolder folder;

  /** Takes the module's {@code target/resource-mon}. */
  AgentFiles(Path outputDirectory) throws IOException {
    folder = AgentFolder.claim(outputDirectory);
  }

  /** The folder of OSHI's jars. Without them the portable probe runs no native code. */
  File oshi(boolean withJars) throws IOException {
    Path oshi = folder.path().resolve("oshi");
    Folders.delete(oshi);
    Files.createDirectories(oshi);
    for (int i = 0; withJars && i < OSHI.length; i++) {
      unpack(OSHI[i], oshi);
    }
    return oshi.toFile();
  }

  /** For the files that Flight Recorder keeps while it runs. */
  Path flightRecorderFolder() {
    return folder.path().resolve("jfr");
  }

  /** Returns the JVM option that starts the agent with these settings. */
  String agent(Properties settings) throws IOException {
    Path home = folder.path();
    Path service = home.resolve("platform-service.jar");
    Path settingsFile = home.resolve("fork.properties");
    unpack(AGENT, home);
    Folders.replace(service, AgentFiles::writeServiceJar);
    settings.setProperty("platformService", service.toString());
    Folders.store(settingsFile, settings);
    String option = "-javaagent:" + home.resolve(AGENT) + "=" + settingsFile;
    return option.indexOf(' ') < 0 ? option : '"' + option + '"';
  }

  private static void writeServiceJar(OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(new java.io.BufferedOutputStream(out))) {
      zip.putNextEntry(
          new ZipEntry("META-INF/services/org.junit.platform.launcher.TestExecutionListener"));
      zip.write(PLATFORM_LISTENER.getBytes(US_ASCII));
    }
  }

  private static void unpack(String name, Path into) throws IOException {
    try (InputStream in = AgentFiles.class.getResourceAsStream(RESOURCES + name)) {
      Folders.replace(into.resolve(name), out -> Folders.pipe(Objects.requireNonNull(in), out));
    }
  }

  void delete() {
    folder.delete();
  }
}
