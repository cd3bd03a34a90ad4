package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.io.File;

/**
 * This process's resident memory and its peak. Only {@code status} has the peak, and that file
 * costs several times as much as {@code statm}. So it is read only when a peak can have come and
 * gone.
 */
final class ResidentMemory {
  /** 50 GB/s, which is more than a process can take from the kernel and give back. */
  private static final long MOST_BYTES_A_NANOSECOND = 50;

  /** Between readings that follow this closely, a peak is looked for only every so often. */
  private static final long CLOSE_NANOS = 2_000_000;

  private static final long OFTEN_NANOS = 20_000_000;

  private static final byte[] PEAK = KernelFile.label("VmHWM:");
  private static final byte[] NOW = KernelFile.label("VmRSS:");

  private final KernelFile status;
  private final KernelFile statm;
  private long pageBytes = ABSENT;
  private long nanos;
  private long statusNanos;
  private long now = ABSENT;
  private long peak = ABSENT;

  /** Takes the process's folder under /proc. */
  ResidentMemory(File process) {
    status = new KernelFile(new File(process, "status"), 8192);
    statm = new KernelFile(new File(process, "statm"), 128);
  }

  void refresh() {
    long lastNanos = nanos;
    nanos = System.nanoTime();
    boolean close = nanos - lastNanos < CLOSE_NANOS && nanos - statusNanos < OFTEN_NANOS;
    if (pageBytes > 0
        && now >= 0
        && (close || (peak - now) / MOST_BYTES_A_NANOSECOND > nanos - statusNanos)) {
      long pages = pages();
      if (pages >= 0) {
        now = pages * pageBytes;
        peak = Math.max(peak, now);
        return;
      }
    }
    statusNanos = nanos;
    status.refresh();
    peak = status.bytesAfter(PEAK);
    now = status.bytesAfter(NOW);
    if (pageBytes < 0) {
      learnPageSize();
    }
  }

  /** Java cannot ask for it, but both files give the same figure, unless that has just moved. */
  private void learnPageSize() {
    long pages = pages();
    if (pages > 0 && now % pages == 0 && Long.bitCount(now / pages) == 1) {
      pageBytes = now / pages;
    }
  }

  /** The second field. */
  private long pages() {
    statm.refresh();
    statm.nextNumber();
    return statm.nextNumber();
  }

  long now() {
    return now;
  }

  long peak() {
    return peak;
  }

  long bytesRead() {
    return status.bytesRead() + statm.bytesRead();
  }

  void close() {
    status.close();
    statm.close();
  }
}
