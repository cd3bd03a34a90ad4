package dev.resourcemon.internal.spool;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One attempt at one test, as a spool tells it. */
public final class SpooledTest {
  final long sequence;
  final TestName name;
  final int startFlags;
  final int damagedAtStart;
  private final long startMillis;
  private final RecordScanner.PackedValues startValues;
  long millis;
  long @Nullable [] values;
  boolean overlapped;
  int classIndex;
  @Nullable OutOfMemory outOfMemory;
  @Nullable Outcome outcome;
  @Nullable List<String> leakedThreads;

  SpooledTest(
      long sequence,
      long millis,
      int flags,
      TestName name,
      RecordScanner.PackedValues startValues,
      int damagedAtStart) {
    this.sequence = sequence;
    this.millis = millis;
    this.startMillis = millis;
    this.startFlags = flags;
    this.name = name;
    this.startValues = startValues;
    this.damagedAtStart = damagedAtStart;
    this.overlapped = (flags & SpoolFormat.FLAG_OVERLAPPED) != 0;
  }

  /** Unique within the spool. */
  public long sequence() {
    return sequence;
  }

  public TestName name() {
    return name;
  }

  /** When its start was written. */
  public long startMillis() {
    return startMillis;
  }

  /** A test that crashed has no end, and so lasts for ever. */
  public long endMillis() {
    return outcome == Outcome.CRASHED ? Long.MAX_VALUE : millis;
  }

  /** When it ended, or when it started if it has no end. */
  public long millis() {
    return millis;
  }

  /** By metric; a negative value is absent. A test with no end has those of its start. */
  public long[] values() {
    if (values == null) {
      values = startValues.unpacked();
    }
    return values;
  }

  public boolean isRetry() {
    return (startFlags & SpoolFormat.FLAG_RETRY) != 0;
  }

  /** Whether this is a class that was still being set up when the fork died. */
  public boolean isSetUp() {
    return (startFlags & SpoolFormat.FLAG_SET_UP) != 0;
  }

  public boolean overlapped() {
    return overlapped;
  }

  /** Null if the record that held it was damaged. */
  public @Nullable Outcome outcome() {
    return outcome;
  }

  public @Nullable List<String> leakedThreads() {
    return leakedThreads;
  }

  /** Its place among the classes of the {@link SpoolOutline}; -1 in a spool that has none. */
  public int classIndex() {
    return classIndex;
  }

  public @Nullable OutOfMemory outOfMemory() {
    return outOfMemory;
  }
}
