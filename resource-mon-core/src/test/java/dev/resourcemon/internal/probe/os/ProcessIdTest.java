package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcessIdTest {
  @TempDir Path folder;

  @Test
  void itIsTheOneThatTheJdkGives() {
    assertThat(ProcessId.current()).isEqualTo(ProcessHandle.current().pid());
  }

  @Test
  void underTheProcOfAnOuterNamespaceItIsTheInnermost() throws IOException {
    assertThat(fromStatus("Pid:\t4821\nNStgid:\t4821\t7\nNSpid:\t4821\t7\nNSpgid:\t4800\t1\n"))
        .isEqualTo(7);
  }

  @Test
  void anOldKernelDoesNotTellIt() throws IOException {
    assertThat(fromStatus("Pid:\t4821\nPPid:\t4800\n")).isEqualTo(ABSENT);
  }

  private long fromStatus(String text) throws IOException {
    return ProcessId.fromStatus(Files.writeString(folder.resolve("status"), text).toFile());
  }
}
