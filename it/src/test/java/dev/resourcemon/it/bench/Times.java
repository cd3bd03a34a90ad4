package dev.resourcemon.it.bench;

import dev.resourcemon.it.support.Mvn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What one build took, in seconds. */
record Times(double wall, double cpu) {
  private static final Path STAT = Path.of("/proc/self/stat");

  static Times of(Mvn command) throws IOException {
    double cpu = cpuOfEndedChildren(STAT);
    long start = System.nanoTime();
    command.run().assertGreen();
    return new Times((System.nanoTime() - start) / 1e9, cpuOfEndedChildren(STAT) - cpu);
  }

  /**
   * From a process's stat file, which only Linux has. It includes the forks that Maven waited for.
   */
  static double cpuOfEndedChildren(Path file) throws IOException {
    if (!Files.exists(file)) {
      return Double.NaN;
    }
    String stat = Files.readString(file);
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    long userTicks = Long.parseLong(fields[13]);
    long systemTicks = Long.parseLong(fields[14]);
    return (userTicks + systemTicks) / 100.0;
  }
}
