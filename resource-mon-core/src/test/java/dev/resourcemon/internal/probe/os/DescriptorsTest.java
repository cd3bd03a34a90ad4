package dev.resourcemon.internal.probe.os;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class DescriptorsTest {
  private static final File FOLDER = new File("/proc/self/fd");

  private final Descriptors descriptors = new Descriptors(FOLDER, 0);

  @AfterEach
  void close() {
    descriptors.close();
  }

  /** The JVM's own threads open files for an instant. */
  private long steadyCount() {
    return LongStream.generate(descriptors::count).limit(200).min().orElseThrow();
  }

  @Test
  void countsAFileThatIsOpened() throws IOException {
    long before = steadyCount();
    try (InputStream open = new FileInputStream("/proc/self/status")) {
      assertThat(steadyCount()).isEqualTo(before + 1);
    }
  }

  @Test
  void onlyAJarOfTheFirstListingKeepsItsNameAndOnlyWhileItsNumberLasts(@TempDir Path folder)
      throws IOException {
    open(folder, "3", "/lib/first.jar");
    open(folder, "4", "/data/first.log");
    Descriptors own = new Descriptors(folder.toFile(), 0);
    own.list();
    open(folder, "5", "/lib/of-a-test.jar");
    own.list();

    for (String number : List.of("3", "4", "5")) {
      open(folder, number, "/leaked");
    }
    assertThat(own.list()).isEqualTo(Map.of("3", "/lib/first.jar", "4", "/leaked", "5", "/leaked"));

    Files.delete(folder.resolve("3"));
    own.list();
    open(folder, "3", "/leaked");
    assertThat(own.list()).containsEntry("3", "/leaked");
    own.close();
  }

  private static void open(Path folder, String number, String target) throws IOException {
    Files.deleteIfExists(folder.resolve(number));
    Files.createSymbolicLink(folder.resolve(number), Path.of(target));
  }

  @Test
  void anInterruptedThreadGetsTheSameCountAndStaysInterrupted() {
    long before = steadyCount();

    Thread.currentThread().interrupt();
    long during = steadyCount();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(during).isEqualTo(before);
    assertThat(steadyCount()).isEqualTo(before);
  }

  @Test
  void leavesOutAFileInWhichTheJvmLooksUpItsLimits() throws IOException {
    File limits = new File("/sys/devices/system/cpu/online");
    assumeTrue(limits.canRead());
    long before = steadyCount();

    try (InputStream passing = new FileInputStream(limits)) {
      assertThat(steadyCount()).isEqualTo(before);
      try (InputStream open = new FileInputStream("/proc/self/status")) {
        assertThat(steadyCount()).isEqualTo(before + 1);
      }
    }
  }
}
