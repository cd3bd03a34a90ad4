package dev.resourcemon.it.bench;

import dev.resourcemon.it.support.Mvn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What one build took, in seconds. */
record Times(double wall, double cpu) {
  private static final Path STAT = Path.of("/proc/self/stat");

  static Times of(Mvn command) throws IOException {
    double cpu = cpuOfEndedChildren();
    long start = System.nanoTime();
    command.run().assertGreen();
    return new Times((System.nanoTime() - start) / 1e9, cpuOfEndedChildren() - cpu);
  }

  /** It includes the forks, for which Maven has waited. Only Linux tells it. */
  static double cpuOfEndedChildren() throws IOException {
    if (!Files.exists(STAT)) {
      return Double.NaN;
    }
    String stat = Files.readString(STAT);
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    long userTicks = Long.parseLong(fields[13]);
    long systemTicks = Long.parseLong(fields[14]);
    return (userTicks + systemTicks) / 100.0;
  }
}
