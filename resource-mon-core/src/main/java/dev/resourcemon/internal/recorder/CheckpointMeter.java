package dev.resourcemon.internal.recorder;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.jvm.JvmMemory;
import dev.resourcemon.internal.probe.os.ContainerMemory;
import dev.resourcemon.internal.probe.os.Disk;
import dev.resourcemon.internal.probe.os.NativeMemory;
import dev.resourcemon.internal.probe.os.ProbeSettings;
import dev.resourcemon.internal.spool.CheckpointValue;
import java.io.File;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Reads the {@link CheckpointValue}s. What fails stays absent. Not thread-safe. */
public final class CheckpointMeter {
  /**
   * Sums the rises of a balance. Writes count in bytes and deletions in whole pages, so a class
   * that deletes small files makes it fall, and that must not hide what the next class writes.
   */
  private static final class Rises {
    private long last;
    private long sum;

    long after(long balance) {
      sum += Math.max(0, balance - last);
      last = balance;
      return sum;
    }
  }

  final CollectMode mode;
  private final TestMeter spans;
  private final JvmMemory memory;
  private final NativeMemory nativeMemory;
  private final Disk disk;
  private final @Nullable Disk temp;
  private final ContainerMemory container;
  private final Rises written = new Rises();
  private final Rises stored = new Rises();
  private final long[] io = new long[4];
  private final long originNanos = System.nanoTime() - uptimeNanos();
  private boolean hasRead;

  /** One that never collects. */
  public CheckpointMeter(TestMeter spans, ProbeSettings settings) {
    this(spans, settings, CollectMode.OFF);
  }

  public CheckpointMeter(TestMeter spans, ProbeSettings settings, CollectMode mode) {
    this.mode = mode;
    this.spans = spans;
    memory = new JvmMemory(spans.heap, spans.jvm);
    nativeMemory = new NativeMemory(new File("/proc/self"));
    container = new ContainerMemory(settings.cgroupUsage());
    disk = settings.disk().refresh();
    Disk other = new Disk(new File(System.getProperty("java.io.tmpdir", "."))).refresh();
    temp = other.isSameVolumeAs(disk) ? null : other;
  }

  private static long uptimeNanos() {
    try {
      return ManagementFactory.getRuntimeMXBean().getUptime() * 1_000_000;
    } catch (Throwable unavailable) {
      return 0;
    }
  }

  /** {@code System.nanoTime} when the JVM started. */
  public long originNanos() {
    return originNanos;
  }

  public boolean hasUnreadCollection() {
    return memory.hasUnreadCollection();
  }

  /** Only the JVM's own memory. */
  public long[] readMemory() {
    long[] values = CheckpointValue.blank();
    CheckpointValue.UPTIME.set(values, System.nanoTime() - originNanos);
    try {
      // To describe a collection loads thirty classes, and our own follows the first reading.
      memory.read(values, hasRead || mode == CollectMode.OFF);
      hasRead = true;
    } catch (Throwable unavailable) {
      // The rest stay absent.
    }
    return values;
  }

  /** {@code ownBytes} is what the caller has written so far. */
  public long[] readAll(long ownBytes) {
    long[] values = readMemory();
    try {
      spans.system.readIo(io);
      long notLeft = ownBytes + Math.max(0, io[3]);
      CheckpointValue.WRITTEN.set(values, io[1] < 0 ? ABSENT : written.after(io[1] - notLeft));
      // The spool has been written by now, so 0 means that this file system is not counted.
      CheckpointValue.STORED.set(values, io[2] <= 0 ? ABSENT : stored.after(io[2] - notLeft));
      CheckpointValue.DISK_FREE.set(values, disk.refresh().free());
      CheckpointValue.TEMP_FREE.set(values, temp == null ? ABSENT : temp.refresh().free());
      CheckpointValue.DESCRIPTORS.set(values, spans.system.openDescriptors());
      CheckpointValue.DESCRIPTOR_LIMIT.set(values, spans.descriptorLimit);
      CheckpointValue.THREADS_HIGH.set(values, spans.threads.high());
      CheckpointValue.CONTAINER_MEMORY.set(values, container.lessFileCache());
      long resident = spans.resident();
      CheckpointValue.RESIDENT.set(values, resident);
      long besideHeap =
          CheckpointValue.METASPACE.get(values) + CheckpointValue.DIRECT_BUFFERS.get(values);
      if (nativeMemory.hasMoved(resident, besideHeap)) {
        long outside = nativeMemory.read(resident, CheckpointValue.HEAP_USED.get(values));
        long known = besideHeap + memory.compiledCodeBytes();
        CheckpointValue.NATIVE.set(values, outside < 0 ? ABSENT : Math.max(0, outside - known));
      }
    } catch (Throwable unavailable) {
      // The rest stay absent.
    }
    return values;
  }

  long processCpu() {
    return spans.cpuClock.getAsLong();
  }

  /** As {@link JvmMemory#collect}. */
  boolean collect(boolean insist, boolean compact) {
    return memory.collect(insist, compact);
  }

  /** The JVM's memory after {@link #collect}. */
  long[] readCollected() {
    memory.awaitFreedBuffers();
    return readMemory();
  }
}
