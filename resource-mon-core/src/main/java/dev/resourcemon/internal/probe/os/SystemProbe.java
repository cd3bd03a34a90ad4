package dev.resourcemon.internal.probe.os;

import dev.resourcemon.internal.probe.Numbers;
import org.jspecify.annotations.Nullable;

/** What the operating system can tell. A reading that fails is {@link Numbers#ABSENT}. */
public interface SystemProbe extends AutoCloseable {
  /** Overwrites the snapshot's CPU counters. */
  void readCpu(SystemState into);

  /** Overwrites the snapshot's figures of the machine's memory. */
  void readMemory(SystemState into);

  /** Overwrites the snapshot's figures of this process's resident memory. */
  void readResident(SystemState into);

  /** Whether {@link #readResident} always takes microseconds, and so needs no budget. */
  boolean isResidentCheap();

  /** Why the probe could not start, or null if it did. */
  @Nullable String fault();

  long openDescriptors();

  /**
   * Sets the bytes read and written so far, at 0 and 1, less what this probe has read. If there is
   * room, sets at 2 those that went to files on a disk, and at 3 those of them that were deleted
   * first.
   */
  void readIo(long[] into);

  /** Memory charged to the container, if it has a limit. */
  long containerMemory();

  @Override
  void close();
}
