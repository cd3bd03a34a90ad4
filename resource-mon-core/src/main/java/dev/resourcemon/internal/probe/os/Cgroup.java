package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tightest memory and CPU limits on this process, from cgroup v1 or v2 and all its parents. */
public final class Cgroup {
  /** cgroup v1 says "unlimited" with a number just under 2^63. */
  private static final long UNLIMITED = 1L << 62;

  private long memoryLimit = ABSENT;
  private @Nullable Path memoryUsageFile;
  private @Nullable Path killCountFile;
  private double cpuLimit = Double.NaN;

  private Cgroup() {}

  /** Reads the file system under the root. Where there are no cgroups there are no limits. */
  public static Cgroup read(Path root) {
    return read(root, "self");
  }

  /** Those of another process, by its id. */
  public static Cgroup read(Path root, String process) {
    Cgroup limits = new Cgroup();
    List<String> mounts = lines(root.resolve("proc/self/mountinfo"));
    for (String membership : lines(root.resolve("proc/" + process + "/cgroup"))) {
      // hierarchy:controllers:path, where v2 has no controllers.
      String[] fields = membership.split(":", 3);
      if (fields.length < 3) {
        continue;
      }
      for (String controller : fields[1].split(",", -1)) {
        if (controller.isEmpty() || controller.equals("memory") || controller.equals("cpu")) {
          for (Path group : ancestry(root, mounts, controller, fields[2])) {
            limits.tighten(group, controller);
            limits.findKillCount(group, controller);
          }
        }
      }
    }
    return limits;
  }

  public long memoryLimit() {
    return memoryLimit;
  }

  /** The file that holds the use of the group that has the memory limit. */
  public @Nullable Path memoryUsageFile() {
    return memoryUsageFile;
  }

  /** The file whose {@code oom_kill} line counts the kills in the process's innermost group. */
  public @Nullable Path killCountFile() {
    return killCountFile;
  }

  /** In cores, or NaN. */
  public double cpuLimit() {
    return cpuLimit;
  }

  private void findKillCount(Path group, String controller) {
    if (killCountFile == null && !controller.equals("cpu")) {
      Path file = group.resolve(controller.isEmpty() ? "memory.events" : "memory.oom_control");
      killCountFile = file.toFile().exists() ? file : null;
    }
  }

  private void tighten(Path group, String controller) {
    if (controller.isEmpty()) {
      tightenMemory(number(group.resolve("memory.max"), 0), group.resolve("memory.current"));
      tightenCpu(number(group.resolve("cpu.max"), 0), number(group.resolve("cpu.max"), 1));
    } else if (controller.equals("memory")) {
      tightenMemory(
          number(group.resolve("memory.limit_in_bytes"), 0),
          group.resolve("memory.usage_in_bytes"));
    } else {
      tightenCpu(
          number(group.resolve("cpu.cfs_quota_us"), 0),
          number(group.resolve("cpu.cfs_period_us"), 0));
    }
  }

  private void tightenMemory(long limit, Path usageFile) {
    if (limit > 0 && limit < UNLIMITED && (memoryLimit < 0 || limit < memoryLimit)) {
      memoryLimit = limit;
      memoryUsageFile = usageFile;
    }
  }

  private void tightenCpu(long quota, long period) {
    if (quota > 0 && period > 0 && (Double.isNaN(cpuLimit) || (double) quota / period < cpuLimit)) {
      cpuLimit = (double) quota / period;
    }
  }

  /** The group's folder and its parents, as far up as is mounted. */
  private static List<Path> ancestry(
      Path root, List<String> mounts, String controller, String path) {
    List<Path> folders = new ArrayList<>();
    for (String mount : mounts) {
      // id parent device root mountPoint options... - type source superOptions
      int dash = mount.indexOf(controller.isEmpty() ? " - cgroup2 " : " - cgroup ");
      String options = "," + mount.substring(mount.lastIndexOf(' ') + 1) + ",";
      if (dash < 0 || !(controller.isEmpty() || options.contains("," + controller + ","))) {
        continue;
      }
      String[] fields = mount.substring(0, dash).split(" ", -1);
      if (fields.length < 5) {
        continue;
      }
      Path mounted = Paths.get(unescape(fields[3]));
      Path own = Paths.get(path);
      if (own.startsWith(mounted) && !path.contains("/..")) {
        Path top = root.resolve(unescape(fields[4]).substring(1));
        Path folder = top.resolve(mounted.relativize(own));
        for (; folder != null && folder.startsWith(top); folder = folder.getParent()) {
          folders.add(folder);
        }
      }
    }
    return folders;
  }

  private static String unescape(String field) {
    return field.replace("\\040", " ").replace("\\134", "\\");
  }

  private static long number(Path file, int word) {
    List<String> lines = lines(file);
    String[] words = lines.isEmpty() ? new String[0] : lines.get(0).trim().split(" ", -1);
    try {
      return word < words.length ? Long.parseLong(words[word]) : ABSENT;
    } catch (NumberFormatException max) {
      return ABSENT;
    }
  }

  private static List<String> lines(Path file) {
    try {
      return Arrays.asList(new String(Files.readAllBytes(file), UTF_8).split("\n", -1));
    } catch (IOException missing) {
      return Collections.emptyList();
    }
  }
}
