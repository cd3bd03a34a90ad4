package dev.resourcemon.internal.probe.os;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The two probes against each other, and against the system's own tools. */
@EnabledOnOs(OS.LINUX)
class SystemProbesTest {
  /** Other processes come and go between two readings. */
  private static final long DRIFT = 500_000_000;

  private static List<File> oshiJars() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(File::new)
        .filter(jar -> jar.getName().matches("(oshi|jna|slf4j)-.*\\.jar"))
        .toList();
  }

  private static SystemState read(SystemProbe probe) {
    SystemState snapshot = new SystemState();
    probe.readCpu(snapshot);
    probe.readMemory(snapshot);
    probe.readResident(snapshot);
    return snapshot;
  }

  /** The words of the second line that the command prints. */
  private static String[] secondLine(String... command) throws IOException {
    Process process = new ProcessBuilder(command).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8)
        .lines()
        .toList()
        .get(1)
        .trim()
        .split("\\s+", -1);
  }

  @Test
  void theKernelsFilesAgreeWithOshiAndFree() throws IOException {
    try (SystemProbe linux = new LinuxProbe(new File("/proc"), null);
        SystemProbe oshi = new PortableProbe(oshiJars(), null)) {
      SystemState before = read(linux);
      SystemState portable = read(oshi);
      SystemState after = read(linux);
      String[] free = secondLine("free", "-b");

      assertThat(after.memTotal).isEqualTo(portable.memTotal).isEqualTo(Long.parseLong(free[1]));
      assertThat(after.memAvailable)
          .isCloseTo(portable.memAvailable, within(DRIFT))
          .isCloseTo(Long.parseLong(free[6]), within(DRIFT));
      assertThat(after.rss)
          .isCloseTo(portable.rss, withinPercentage(25))
          .isLessThanOrEqualTo(after.rssPeak);
      // OSHI counts in milliseconds, and the kernel in hundredths of a second.
      assertThat(portable.cpuBusy / 10).isBetween(before.cpuBusy, after.cpuBusy);
      assertThat(portable.cpuTotal / 10).isBetween(before.cpuTotal - 5, after.cpuTotal + 5);
      assertThat(MachineSize.read(new File("/proc")).cpus())
          .isEqualTo(
              Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                  .filter(line -> line.startsWith("processor"))
                  .count());
      assertThat(linux.openDescriptors()).isCloseTo(oshi.openDescriptors(), within(3L));
    }
  }

  @Test
  void oshiServesNoCachedValueAndLeavesNoProperty() throws InterruptedException {
    try (SystemProbe oshi = new PortableProbe(oshiJars(), null)) {
      long first = read(oshi).cpuTotal;
      Thread.sleep(30);

      assertThat(read(oshi).cpuTotal).isGreaterThan(first);
      assertThat(System.getProperties().stringPropertyNames())
          .noneMatch(name -> name.startsWith("jna."));
    }
  }

  @Test
  void theDiskAgreesWithDf(@TempDir Path folder) throws IOException {
    Disk disk = new Disk(folder.toFile()).refresh();
    String[] df = secondLine("df", "-B1", "--output=size,used,avail", folder.toString());
    double used = Long.parseLong(df[1]);

    assertThat(disk.total()).isEqualTo(Long.parseLong(df[0]));
    assertThat(disk.free()).isCloseTo(Long.parseLong(df[2]), within(DRIFT));
    assertThat(disk.percent() / 1000.0)
        .isCloseTo(used / (used + Long.parseLong(df[2])), within(0.01));
  }
}
