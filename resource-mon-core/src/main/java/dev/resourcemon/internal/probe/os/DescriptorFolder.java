package dev.resourcemon.internal.probe.os;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A process's {@code fd} folder under /proc, less the files in which the JVM looks up its limits.
 * Its compiler threads open those many times a second, and on a busy machine lose the core with one
 * open. It then holds the number that a test's next file would get, and adds one to a count.
 */
public final class DescriptorFolder {
  private final File folder;

  public DescriptorFolder(File folder) {
    this.folder = folder;
  }

  /** What is open, by number, from the lowest. */
  public Map<String, String> targets() {
    Map<String, String> targets = new LinkedHashMap<>();
    for (String number : numbers()) {
      String target = target(number);
      if (target != null) {
        targets.put(number, target);
      }
    }
    return targets;
  }

  /** It includes the listing's own, and those that {@link #target} leaves out. */
  public String[] numbers() {
    String[] numbers = folder.list();
    return numbers == null ? new String[0] : numbers;
  }

  /** Null for a file of limits, and for one that has been closed, as the listing's own has. */
  public @Nullable String target(String number) {
    try {
      String target = Files.readSymbolicLink(new File(folder, number).toPath()).toString();
      return holdsLimits(target) ? null : target;
    } catch (IOException closed) {
      return null;
    }
  }

  static boolean holdsLimits(String path) {
    return path.startsWith("/sys/fs/cgroup/") || path.startsWith("/sys/devices/system/cpu");
  }
}
