package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.Objects;

/** What one passing run of a test cost, small enough to keep a million of. NaN is unknown. */
final class TestCost {
  private static final double FULL_CPU_PERCENT = 90;
  private static final double LEAST_WAIT_SECONDS = 0.1;

  /** Hashes of the test's and its class's identity. */
  final long test;

  final int testClass;
  final int session;
  final long millis;
  final float threadAllocation;
  final float allAllocation;
  final float duration;
  final float cpu;
  final float bytesRead;
  final float setUpAllocation;
  final float setUpSeconds;
  final boolean firstInFork;

  /** Whether the test waited while the machine had no CPU to spare. */
  final boolean starved;

  TestCost(Row row, boolean firstInFork) {
    test = hash(Executions.of(row) + '\n' + row.text(Column.TEST_NODEID));
    testClass = Objects.hashCode(row.text(Column.TEST_CLASS));
    session = Objects.hashCode(row.text(Column.SESSION_ID));
    Number timestamp = row.number(Column.TIMESTAMP);
    millis = timestamp == null ? 0 : timestamp.longValue();
    threadAllocation = (float) RowValue.THREAD_ALLOCATED.chargedTo(row);
    allAllocation = (float) RowValue.PROCESS_ALLOCATED.chargedTo(row);
    // Beside other tests, a duration says more of them than of this one.
    duration = RowValue.isOverlapped(row) ? Float.NaN : (float) RowValue.DURATION.of(row);
    cpu = (float) RowValue.THREAD_CPU.of(row);
    bytesRead = (float) RowValue.READ.of(row);
    setUpAllocation = (float) RowValue.SETUP_ALLOCATED.of(row);
    setUpSeconds = (float) RowValue.SETUP.of(row);
    this.firstInFork = firstInFork;
    starved =
        RowValue.MACHINE_CPU.of(row) >= FULL_CPU_PERCENT
            && duration - RowValue.PROCESS_CPU.of(row) >= LEAST_WAIT_SECONDS;
  }

  /**
   * A test that failed stopped early, or paid for a stack trace, so it shows no usual cost. Nor
   * does one that was profiled.
   */
  static boolean isTypical(Row row) {
    return Objects.equals(row.text(Column.OUTCOME), "passed")
        && !Objects.equals(row.flag(Column.PROFILED), true);
  }

  boolean firstInClass() {
    return !Float.isNaN(setUpSeconds);
  }

  /** FNV-1a. */
  private static long hash(String text) {
    return text.chars()
        .asLongStream()
        .reduce(0xcbf29ce484222325L, (hash, c) -> (hash ^ c) * 0x100000001b3L);
  }
}
