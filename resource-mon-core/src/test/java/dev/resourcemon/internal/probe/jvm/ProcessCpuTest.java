package dev.resourcemon.internal.probe.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProcessCpuTest {
  private static final long MS = 1_000_000;

  private long counter = 50 * MS;
  private final ProcessCpu cpu = new ProcessCpu(() -> counter, 2);

  @Test
  void aSpanOfAMillisecondOrMoreReadsTheKernel() {
    long start = cpu.atStart(0);
    counter += 20 * MS;
    assertThat(cpu.since(start, 0, MS - 1)).isZero();
    assertThat(cpu.since(start, 0, MS)).isEqualTo(20 * MS);
  }

  @Test
  void aPauseIsNotChargedToTheSpanAfterIt() {
    cpu.atStart(0);
    counter += 500 * MS;
    assertThat(cpu.since(cpu.atStart(MS), MS, 9 * MS)).isZero();
  }

  @Test
  void aFinerCounterIsAlwaysRead() {
    counter = 123;
    long start = cpu.atStart(0);
    counter += 40;
    assertThat(cpu.since(start, 0, 50)).isEqualTo(40);
  }
}
