package dev.resourcemon.internal.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.spool.CheckpointValue;
import org.junit.jupiter.api.Test;

class SuspicionTest {
  private static final long MB = 1_000_000;

  private final Suspicion suspicion = new Suspicion();

  private static long[] heap(long used, long collected, long allocated) {
    long[] values = CheckpointValue.blank();
    CheckpointValue.HEAP_USED.set(values, used * MB);
    CheckpointValue.COLLECTED_HEAP.set(values, collected * MB);
    CheckpointValue.ALLOCATED.set(values, allocated * MB);
    return values;
  }

  @Test
  void churnIsADoubtAndOnlyARiseIsStrong() {
    suspicion.measured(heap(5, 5, 20), false);
    assertThat(suspicion.doubt(heap(45, 5, 21))).as("an empty buffer").isEqualTo(MB);
    assertThat(suspicion.doubt(heap(105, 6, 900))).isEqualTo(100 * MB);
    assertThat(suspicion.isStrong(heap(105, 6, 900))).isFalse();
    assertThat(suspicion.isStrong(heap(105, 30, 900))).isTrue();
  }

  @Test
  void aKeeperNeedsASecondLookAlsoIfTheHeapWasFullOfGarbageAtItsStart() {
    suspicion.classStarted(heap(200, 5, 300));
    suspicion.measured(heap(45, 45, 400), true);
    assertThat(suspicion.unconfirmed()).isEqualTo(40 * MB);
  }

  @Test
  void anInstanceThatWentBeforeAClassRanDoesNotHideItsRise() {
    suspicion.classStarted(heap(45, 45, 100));
    suspicion.measured(heap(5, 5, 100), false);
    assertThat(suspicion.unconfirmed()).isZero();
    suspicion.measured(heap(45, 45, 200), true);
    assertThat(suspicion.unconfirmed()).isEqualTo(40 * MB);
    assertThat(suspicion.unexplained()).isZero();
  }
}
