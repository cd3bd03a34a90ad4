package dev.resourcemon.internal.probe;

/** What the operating system can tell. A reading that fails is {@link Metric#ABSENT}. */
public interface SystemProbe extends AutoCloseable {
  /** Overwrites the snapshot's CPU counters. */
  void readCpu(Snapshot into);

  /** Overwrites the snapshot's figures of memory. */
  void readMemory(Snapshot into);

  long cpuCount();

  long openDescriptors();

  /** Sets the bytes read and written so far, at 0 and 1, less what this probe has read. */
  void readIo(long[] into);

  /** Memory charged to the container, if it has a limit. */
  long containerMemory();

  @Override
  void close();
}
