package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;

/**
 * This process's private resident memory outside the heap. The kernel walks every page to tell it,
 * so it is asked only when the resident memory has moved far, or much has been freed beside the
 * heap. What is freed may stay resident or not, and the next class must get neither.
 */
public final class NativeMemory {
  private static final long FAR_BYTES = 48_000_000;

  private static final long FREED_BYTES = 16_000_000;

  /** With compressed pointers the heap lies below this address, and all else above it. */
  private static final long HEAP_BELOW = 1L << 35;

  private static final byte[] ANONYMOUS = KernelFile.label("RssAnon:");

  private final File process;
  private long readAtResident = ABSENT;
  private long mostBesideHeap;

  /** Takes the process's folder under /proc. */
  public NativeMemory(File process) {
    this.process = process;
  }

  /** Takes the metaspace and direct buffers that are in use. After true, the caller reads. */
  public boolean hasMoved(long resident, long besideHeap) {
    boolean moved =
        readAtResident < 0
            || Math.abs(resident - readAtResident) >= FAR_BYTES
            || mostBesideHeap - besideHeap >= FREED_BYTES;
    mostBesideHeap = moved ? besideHeap : Math.max(mostBesideHeap, besideHeap);
    return resident >= 0 && moved;
  }

  public long read(long resident, long heapUsed) {
    boolean first = readAtResident < 0;
    readAtResident = resident;
    if (first) {
      // An upper bound will do for the start, and costs a small build nothing.
      KernelFile status = new KernelFile(new File(process, "status"), 4096);
      status.refresh();
      status.close();
      long anonymous = status.bytesAfter(ANONYMOUS);
      return anonymous < 0 ? ABSENT : Math.max(0, anonymous - heapUsed / 2);
    }
    try (BufferedReader maps =
        new BufferedReader(
            new InputStreamReader(new FileInputStream(new File(process, "smaps")), ISO_8859_1))) {
      return outsideHeap(maps, Runtime.getRuntime().totalMemory());
    } catch (IOException | RuntimeException unreadable) {
      return ABSENT;
    }
  }

  /** Absent if the heap cannot be told from the rest. */
  static long outsideHeap(BufferedReader maps, long heapCommitted) throws IOException {
    long outside = 0;
    long heapMapped = 0;
    boolean inHeap = false;
    for (String line = maps.readLine(); line != null; line = maps.readLine()) {
      if (line.startsWith("Anonymous:")) {
        outside += inHeap ? 0 : 1024 * Long.parseLong(line.substring(10, line.length() - 2).trim());
      } else if (!line.isEmpty() && !Character.isUpperCase(line.charAt(0))) {
        int dash = line.indexOf('-');
        long from = Long.parseUnsignedLong(line.substring(0, dash), 16);
        long to = Long.parseUnsignedLong(line.substring(dash + 1, line.indexOf(' ')), 16);
        // ZGC maps its heap from a file.
        inHeap =
            (from >= 0 && from < HEAP_BELOW && !line.endsWith("[heap]"))
                || line.contains("java_heap");
        heapMapped += inHeap ? to - from : 0;
      }
    }
    return heapMapped >= heapCommitted ? outside : ABSENT;
  }
}
