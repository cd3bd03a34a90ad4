package dev.resourcemon.internal.attribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeptMemoryTest {
  private static final long MB = 1_000_000;

  private static Checkpoint reading(Moment moment, long resident, long outside, long direct) {
    long[] levels = CheckpointValue.blank();
    CheckpointValue.RESIDENT.set(levels, resident * MB);
    CheckpointValue.NATIVE.set(levels, outside * MB);
    CheckpointValue.DIRECT_BUFFERS.set(levels, direct * MB);
    return new Checkpoint(moment, 0, levels);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "150, 140"})
  void buffersThatAnEarlierClassDroppedAreNotThisOnesNativeMemory(long directAfter, long kept) {
    Checkpoint start = reading(Moment.CLASS_START, 300, 30, 150);
    Checkpoint end = reading(Moment.CLASS_END, 500, 170, directAfter);

    assertThat(new KeptMemory(List.of(start, end), List.of()).keptNative(start, end))
        .isEqualTo(kept * MB);
  }
}
