package dev.resourcemon.internal.probe.os;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import oshi.SystemInfo;
import oshi.hardware.CentralProcessor;
import oshi.hardware.GlobalMemory;
import oshi.software.os.OSProcess;
import oshi.software.os.OperatingSystem;
import oshi.util.GlobalConfig;

/**
 * The one class that knows OSHI. {@link PortableProbe} loads it in a class loader of its own, so
 * only JDK types pass between the two. It answers each question with numbers, or throws.
 */
public final class OshiReadings implements Function<String, long[]> {
  static final String CPU_TICKS = "cpu";

  static final String MEMORY = "memory";
  static final String RSS = "rss";

  private final SystemInfo system;
  private final @Nullable WindowsReadings windows;

  public OshiReadings() {
    // With the cache on, a fast test's after-values would be its before-values.
    GlobalConfig.set(GlobalConfig.OSHI_UTIL_MEMOIZER_EXPIRATION, 0);
    system = new SystemInfo();
    windows =
        System.getProperty("os.name", "").startsWith("Windows") ? new WindowsReadings() : null;
  }

  @Override
  public long[] apply(String question) {
    long[] direct = windows == null ? null : windows.answer(question);
    if (direct != null) {
      return direct;
    }
    switch (question) {
      case CPU_TICKS:
        return busyAndTotal(system.getHardware().getProcessor().getSystemCpuLoadTicks());

      case MEMORY:
        GlobalMemory memory = system.getHardware().getMemory();
        return new long[] {memory.getTotal(), memory.getAvailable()};
      case RSS:
        OperatingSystem os = system.getOperatingSystem();
        OSProcess self = os.getProcess(os.getProcessId());
        return new long[] {self == null ? 0 : self.getResidentSetSize()};
      default:
        throw new IllegalArgumentException(question);
    }
  }

  private static long[] busyAndTotal(long[] ticks) {
    long total = 0;
    for (long count : ticks) {
      total += count;
    }
    long idle =
        ticks[CentralProcessor.TickType.IDLE.getIndex()]
            + ticks[CentralProcessor.TickType.IOWAIT.getIndex()];
    return new long[] {total - idle, total};
  }
}
