package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CpuHistoryTest {
  private static final long MILLI = 1_000_000;

  @Test
  void hasNoShareUntilTheWindowIsFull() {
    CpuHistory history = new CpuHistory();
    history.add(0, 0, 0);

    assertThat(history.recentShare(99 * MILLI, 10, 20)).isEqualTo(ABSENT);
    assertThat(history.recentShare(100 * MILLI, 10, 20)).isEqualTo(500);
  }

  @Test
  void followsALoadThroughThousandsOfFastTests() {
    CpuHistory history = new CpuHistory();
    // Two cores, a reading each millisecond, and one core busy from the first second on.
    for (long millis = 0; millis < 3000; millis++) {
      long busy = Math.max(0, millis - 1000) / 10;
      long total = millis / 10 * 2;
      history.add(millis * MILLI, busy, total);
      if (millis >= 100 && (millis < 1000 || millis >= 1110)) {
        assertThat(history.recentShare(millis * MILLI, busy, total))
            .as("at %d ms", millis)
            .isEqualTo(millis < 1000 ? 0 : 500);
      }
    }
  }
}
