package dev.resourcemon.it.support;

import java.io.File;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** The other Mavens and JDKs that the scenarios run on. */
public final class Tools {
  private Tools() {}

  /** One of those that this module's POM unpacks. */
  public static Path maven(String version) {
    return Path.of("target", "mavens", "apache-maven-" + version).toAbsolutePath();
  }

  /** This JVM, the one that JDK17_HOME or the like names, or one in /usr/lib/jvm. Skips if none. */
  public static Path jdk(int feature) {
    if (Runtime.version().feature() == feature) {
      return Path.of(System.getProperty("java.home"));
    }
    String named = System.getenv("JDK" + feature + "_HOME");
    if (named != null) {
      return Path.of(named);
    }
    File[] installed = new File("/usr/lib/jvm").listFiles();
    for (File home : installed == null ? new File[0] : installed) {
      if (home.getName().matches(".*-" + feature + "(-.*)?")
          && new File(home, "bin/javac").exists()) {
        return home.toPath();
      }
    }
    return Assumptions.abort("no JDK " + feature + " was found; set JDK" + feature + "_HOME");
  }
}
