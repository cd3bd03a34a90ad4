package dev.resourcemon.it.findings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The JVM's heap dump and Surefire's copy of the output, beside a class that does leave a file. */
@Isolated("Another build's files would move the free space.")
class OtherFilesIT {
  @Test
  void chargesAClassOnlyWithItsOwnFiles() throws Exception {
    Path memory = Path.of("/dev/shm");
    Assumptions.assumeTrue(
        Files.isWritable(memory) && memory.toFile().getUsableSpace() > 200_000_000,
        "needs a second volume");
    Path temp = Files.createTempDirectory(memory, "other-files");
    Scenario scenario = Scenario.of("other-files");
    Build build;
    try {
      build = scenario.mvn("test", Rows.TO_FILE, "-Djava.io.tmpdir=" + temp).run().assertGreen();
    } finally {
      Folders.delete(temp);
    }

    assertThat(scenario.directory()).isDirectoryContaining("glob:**/java_pid*.hprof");
    Rows rows = Rows.of(scenario);
    JsonNode dumped = rows.endOf("ADumpTest");
    assertThat(dumped.get("class_left_disk_bytes").asLong()).isZero();
    assertThat(dumped.has("io_write_bytes")).isFalse();
    JsonNode leaver = rows.endOf("BLeaverTest");
    assertThat(leaver.get("class_left_temp_bytes").asLong()).isBetween(19_000_000L, 21_000_000L);
    assertThat(leaver.get("io_write_bytes").asLong()).isBetween(20_000_000L, 21_000_000L);
    JsonNode talker = rows.endOf("CTalkerTest");
    assertThat(talker.get("class_left_temp_bytes").asLong()).isZero();
    assertThat(talker.get("class_left_disk_bytes").asLong()).isZero();
    assertThat(build.summary())
        .filteredOn(line -> line.startsWith("Left on disk"))
        .singleElement()
        .asString()
        .contains("shop.BLeaverTest");
  }
}
