package dev.resourcemon.internal.probe.os;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.probe.Numbers;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeMemoryTest {
  private static final String MAPS =
      """
      e0000000-100000000 rw-p 00000000 00:00 0
      Anonymous:        300000 kB
      VmFlags: rd wr mr
      55d0c0000000-55d0c0100000 rw-p 00000000 00:00 0   [heap]
      Anonymous:           100 kB
      7f0000000000-7f0010000000 rw-p 00000000 00:00 0
      Rss:               99999 kB
      Anonymous:          2000 kB
      ffffffffff600000-ffffffffff601000 --xp 00000000 00:00 0   [vsyscall]
      Anonymous:             0 kB
      """;

  private static long outside(long heapCommitted) throws IOException {
    return NativeMemory.outsideHeap(
        new BufferedReader(new java.io.StringReader(MAPS)), heapCommitted);
  }

  @Test
  void countsPrivatePagesOutsideTheHeap() throws IOException {
    assertThat(outside(400_000_000)).isEqualTo(2100 * 1024);
  }

  @Test
  void isAbsentIfTheHeapLiesElsewhere() throws IOException {
    assertThat(outside(40_000_000_000L)).isEqualTo(Numbers.ABSENT);
  }

  @ParameterizedTest
  @CsvSource({"memory.current, ''", "memory.usage_in_bytes, total_"})
  void aContainersCachesAreNotInUse(String usage, String prefix, @TempDir Path group)
      throws IOException {
    Files.writeString(group.resolve(usage), "1000\n");
    Files.writeString(
        group.resolve("memory.stat"),
        "anon 1\n"
            + prefix
            + "inactive_file 300\n"
            + prefix
            + "active_file 50\n"
            + (prefix.isEmpty() ? "slab_reclaimable 200\nslab_unreclaimable 7\n" : ""));
    if (!prefix.isEmpty()) {
      Files.writeString(group.resolve("memory.kmem.usage_in_bytes"), "200\n");
    }
    assertThat(new ContainerMemory(group.resolve(usage).toFile()).lessFileCache()).isEqualTo(450);
  }

  @Test
  void isReadAgainOnceBuffersHaveBeenFreed(@TempDir Path process) {
    NativeMemory memory = new NativeMemory(process.toFile());
    assertThat(memory.hasMoved(246_000_000, 70_000_000)).isTrue();
    memory.read(246_000_000, 0);

    assertThat(memory.hasMoved(276_000_000, 100_000_000)).as("taken").isFalse();
    assertThat(memory.hasMoved(271_000_000, 95_000_000)).as("a few freed").isFalse();
    assertThat(memory.hasMoved(247_000_000, 70_000_000)).as("all freed").isTrue();
    assertThat(memory.hasMoved(247_000_000, 70_000_000)).as("no more freed").isFalse();
  }
}
