package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OwnProcessTest {
  private static final long TICK_NANOS = 10_000_000;

  @TempDir Path folder;

  @Test
  @EnabledOnOs(OS.LINUX)
  void itAgreesWithTheJvm() {
    var jvm = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    OwnProcess process = new OwnProcess(new File("/proc/self"));

    long before = jvm.getProcessCpuTime();
    long read = process.getAsLong();

    // A JVM may tell it more finely than in whole ticks of user and of system time.
    assertThat(read).isPositive().isBetween(before - 2 * TICK_NANOS, jvm.getProcessCpuTime());
    assertThat(process.descriptorLimit()).isEqualTo(jvm.getMaxFileDescriptorCount());
    process.stat.close();
  }

  @Test
  void itCountsNeitherChildrenNorTheHardLimit() throws IOException {
    Files.writeString(
        folder.resolve("stat"), "7 (a) 1 (b) S 1 7 7 0 -1 4194304 90 0 0 0 120 3 500 600 20 0\n");
    Files.writeString(
        folder.resolve("limits"),
        "Max processes  77  88  processes\nMax open files  1024  4096  files\n");
    OwnProcess process = new OwnProcess(folder.toFile());

    assertThat(process.getAsLong()).isEqualTo(123 * TICK_NANOS);
    assertThat(process.descriptorLimit()).isEqualTo(1024);
    process.stat.close();
  }

  @Test
  void withoutItsFilesBothAreAbsent() {
    OwnProcess process = new OwnProcess(folder.toFile());

    assertThat(process.getAsLong()).isEqualTo(ABSENT);
    assertThat(process.descriptorLimit()).isEqualTo(ABSENT);
  }
}
