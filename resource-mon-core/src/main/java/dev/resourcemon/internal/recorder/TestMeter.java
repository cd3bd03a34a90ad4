package dev.resourcemon.internal.recorder;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.NanoClock;
import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.jvm.Beans;
import dev.resourcemon.internal.probe.jvm.Heap;
import dev.resourcemon.internal.probe.jvm.JvmCounters;
import dev.resourcemon.internal.probe.jvm.LiveThreads;
import dev.resourcemon.internal.probe.jvm.ProcessCpu;
import dev.resourcemon.internal.probe.jvm.ThreadUse;
import dev.resourcemon.internal.probe.os.CpuHistory;
import dev.resourcemon.internal.probe.os.Descriptors;
import dev.resourcemon.internal.probe.os.Disk;
import dev.resourcemon.internal.probe.os.LinuxProbe;
import dev.resourcemon.internal.probe.os.OwnProcess;
import dev.resourcemon.internal.probe.os.SystemProbe;
import dev.resourcemon.internal.probe.os.SystemReadings;
import dev.resourcemon.internal.probe.os.SystemState;
import dev.resourcemon.internal.spool.TestValue;
import java.io.File;
import java.lang.management.ThreadMXBean;
import java.util.function.LongSupplier;

/**
 * Fills a span from all probes. Not thread-safe.
 *
 * <p>The calls go {@link #before}, {@link #start}, the test, {@link #stop}, {@link #after}. The
 * slow readings are on the outside, so that the counters do not see them.
 */
public final class TestMeter {
  final SystemProbe system;
  private final SystemReadings readings;
  final JvmCounters jvm;
  final Heap heap;
  final LiveThreads threads;
  final ThreadUse threadUse;
  final Descriptors descriptors;
  final long descriptorLimit;

  /** The CPU time of the process. */
  final LongSupplier cpuClock;

  private final ProcessCpu processCpu;
  private final long[] io = new long[2];

  public TestMeter(SystemProbe system, Disk disk, Beans beans) {
    this.system = system;
    readings = new SystemReadings(system, disk, new NanoClock());
    ThreadMXBean threadBean = beans.threads();
    OwnProcess process = system instanceof LinuxProbe ? ((LinuxProbe) system).process() : null;
    if (process != null && process.getAsLong() >= 0) {
      jvm = new JvmCounters(threadBean, null);
      cpuClock = process;
      descriptorLimit = process.descriptorLimit();
    } else {
      jvm = new JvmCounters(threadBean, beans.operatingSystem());
      cpuClock = jvm;
      descriptorLimit = jvm.descriptorLimit();
    }
    processCpu = new ProcessCpu(cpuClock, Runtime.getRuntime().availableProcessors());
    heap = new Heap(beans.collectors());
    threads = new LiveThreads(threadBean);
    threadUse = new ThreadUse(threadBean, jvm);
    descriptors =
        system instanceof LinuxProbe
            ? ((LinuxProbe) system).descriptors()
            : new Descriptors(new File("/proc/self/fd"), 0);
  }

  /** Adds a reading of the CPU counters that was taken before this meter was made. */
  public void remember(long nanos, SystemState earlier) {
    readings.cpu.addOldest(nanos, earlier.cpuBusy, earlier.cpuTotal);
  }

  /** Takes the before-values. */
  public void before(TestMeasurement span) {
    readings.atStart();
    SystemState snapshot = readings.snapshot;
    long[] values = span.values;
    span.cpuNanos = readings.machineNanos;
    span.cpuBusy = snapshot.cpuBusy;
    span.cpuTotal = snapshot.cpuTotal;
    TestValue.CPU_BEFORE.set(
        values, readings.cpu.recentShare(readings.machineNanos, span.cpuBusy, span.cpuTotal));
    TestValue.MEM_AVAILABLE_BEFORE.set(values, snapshot.memAvailable);
    TestValue.MEM_PERCENT_BEFORE.set(values, snapshot.memPercent());
    TestValue.DISK_FREE_BEFORE.set(values, readings.diskFree);
    TestValue.DISK_PERCENT_BEFORE.set(values, readings.diskPercent);
    TestValue.RSS_BEFORE.set(values, snapshot.rss);
    TestValue.HEAP_USED_BEFORE.set(values, Heap.used());
    TestValue.FDS_BEFORE.set(values, system.openDescriptors());
    threads.mark(span.threads);
    TestValue.THREADS_BEFORE.set(values, threads.count());
    setLevels(values);
  }

  /** Starts the counters. {@code ownBytes} is what the caller has written so far. */
  public void start(TestMeasurement span, long ownBytes) {
    system.readIo(io);
    span.bytesRead = io[0];
    span.bytesWritten = Numbers.rise(ownBytes, io[1]);
    heap.refresh();
    span.collections = heap.collections();
    span.pauseNanos = heap.pauseNanos();
    span.runawayCpu = threadUse.runawayCpu();
    span.runawayAllocation = threadUse.runawayAllocation();
    span.processCpu = processCpu.atStart(System.nanoTime());
    span.processAllocation = jvm.processAllocation();
    span.threadAllocation = jvm.allocation(span.thread);
    span.startNanos = System.nanoTime();
    span.threadCpu = jvm.currentThreadCpu();
  }

  /** Reads the counters. It may be called again to lengthen the span. */
  public void stop(TestMeasurement span, long ownBytes) {
    boolean sameThread = span.isOnCurrentThread();
    long threadCpu = sameThread ? jvm.currentThreadCpu() : ABSENT;
    long nanos = System.nanoTime();
    long allocation = sameThread ? jvm.allocation(span.thread) : ABSENT;
    long[] values = span.values;
    TestValue.PROCESS_ALLOC_BYTES.set(
        values, Numbers.rise(span.processAllocation, jvm.processAllocation()));
    TestValue.PROCESS_CPU_S.set(values, processCpu.since(span.processCpu, span.startNanos, nanos));
    TestValue.RUNAWAY_CPU_S.set(values, Numbers.rise(span.runawayCpu, threadUse.runawayCpu()));
    TestValue.RUNAWAY_ALLOC_BYTES.set(
        values, Numbers.rise(span.runawayAllocation, threadUse.runawayAllocation()));
    TestValue.DURATION_S.set(values, nanos - span.startNanos);
    TestValue.THREAD_CPU_S.set(values, Numbers.rise(span.threadCpu, threadCpu));
    TestValue.ALLOC_BYTES.set(values, Numbers.rise(span.threadAllocation, allocation));
    heap.refresh();
    TestValue.GC_COUNT.set(values, Numbers.rise(span.collections, heap.collections()));
    TestValue.GC_TIME_S.set(values, Numbers.rise(span.pauseNanos, heap.pauseNanos()));
    system.readIo(io);
    TestValue.IO_READ_BYTES.set(values, Numbers.rise(span.bytesRead, io[0]));
    TestValue.IO_WRITE_BYTES.set(
        values, Numbers.rise(span.bytesWritten, Numbers.rise(ownBytes, io[1])));
  }

  /** Takes the after-values. Threads are blamed only on a test that ran alone. */
  public void after(TestMeasurement span, boolean alone) {
    long[] values = span.values;
    TestValue.HEAP_USED_AFTER.set(values, Heap.used());
    readings.atEnd(TestValue.DURATION_S.get(values), TestValue.IO_WRITE_BYTES.get(values) > 0);
    SystemState snapshot = readings.snapshot;
    boolean fillsWindow = readings.machineNanos - span.cpuNanos >= CpuHistory.WINDOW_NANOS;
    TestValue.CPU_AFTER.set(
        values,
        fillsWindow
            ? CpuHistory.share(span.cpuBusy, span.cpuTotal, snapshot.cpuBusy, snapshot.cpuTotal)
            : readings.cpu.recentShare(readings.machineNanos, snapshot.cpuBusy, snapshot.cpuTotal));
    TestValue.MEM_AVAILABLE_AFTER.set(values, snapshot.memAvailable);
    TestValue.MEM_PERCENT_AFTER.set(values, snapshot.memPercent());
    TestValue.DISK_FREE_AFTER.set(values, readings.diskFree);
    TestValue.DISK_PERCENT_AFTER.set(values, readings.diskPercent);
    TestValue.RSS_AFTER.set(values, snapshot.rss);
    span.leftRunning = alone ? threads.leftRunningSince(span.threads) : null;
    TestValue.THREADS_AFTER.set(values, threads.count());
    TestValue.FDS_AFTER.set(values, system.openDescriptors());
    setLevels(values);
  }

  long resident() {
    readings.readResident();
    return readings.snapshot.rss;
  }

  /** The bytes that a thread has allocated so far. */
  public long allocation(Thread thread) {
    return jvm.allocation(thread);
  }

  /** Metrics with no before and after. A crashed test keeps those from its start. */
  private void setLevels(long[] values) {
    TestValue.RSS_PEAK_BYTES.set(values, readings.snapshot.rssPeak);
    TestValue.CONTAINER_MEM_USED_BYTES.set(values, readings.containerMemory);
    TestValue.HEAP_LIVE_BYTES.set(values, heap.live());
  }
}
