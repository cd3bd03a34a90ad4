package dev.resourcemon.it.bench;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** A Java agent that records nothing, and so costs what any agent must. */
public final class IdleAgent {
  private IdleAgent() {}

  /** Apart from the rest, whose classes the fork would otherwise load to verify it. */
  public static final class Premain {
    private Premain() {}

    /** With any option it makes the beans that a test's CPU time and collections come from. */
    public static void premain(String option) {
      if (option != null) {
        ManagementFactory.getThreadMXBean();
        ManagementFactory.getGarbageCollectorMXBeans();
      }
    }
  }

  static Path writeJar(Path jar) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Premain.class.getName());
    manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
    String file = Premain.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        InputStream bytes = ClassLoader.getSystemResourceAsStream(file)) {
      out.putNextEntry(new JarEntry(file));
      bytes.transferTo(out);
    }
    return jar;
  }
}
