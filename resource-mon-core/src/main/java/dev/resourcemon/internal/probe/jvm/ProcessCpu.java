package dev.resourcemon.internal.probe.jvm;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;
import java.util.function.LongSupplier;

/**
 * The CPU time of the whole process. The kernel tells it in ticks of 10 ms, so it is not asked
 * again until all cores together could have used a fifth of a tick.
 */
public final class ProcessCpu {
  private static final long TICK_NANOS = 10_000_000;

  private final LongSupplier counter;
  private long freshNanos;
  private long value = ABSENT;
  private long readAtNanos;

  public ProcessCpu(LongSupplier counter, int cores) {
    this.counter = counter;
    freshNanos = TICK_NANOS / 5 / cores;
  }

  public long atStart(long nanos) {
    return value >= 0 && nanos - readAtNanos < freshNanos ? value : read(nanos);
  }

  /** What a span has used. One that is too short for a tick has used none. */
  public long since(long atStart, long startNanos, long nanos) {
    return atStart >= 0 && nanos - startNanos < freshNanos ? 0 : Numbers.rise(atStart, read(nanos));
  }

  private long read(long nanos) {
    value = counter.getAsLong();
    readAtNanos = nanos;
    if (value % TICK_NANOS != 0) {
      // This system tells it more finely, or in other steps.
      freshNanos = 0;
    }
    return value;
  }
}
