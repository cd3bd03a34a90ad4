package dev.resourcemon.internal.probe;

/** What the operating system can tell. A reading that fails is {@link Metric#ABSENT}. */
public interface SystemProbe extends AutoCloseable {
  /** Overwrites every field of the snapshot. */
  void read(Snapshot into);

  long cpuCount();

  long openDescriptors();

  /** Sets the bytes read and written so far, at 0 and 1, less what this probe has read. */
  void readIo(long[] into);

  /** Memory charged to the container, if it has a limit. */
  long containerMemory();

  @Override
  void close();
}
