package dev.resourcemon.internal.probe.os;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@link OshiReadings}'s questions on Windows with one call each. OSHI's own way reads
 * performance counters and lists every process of the machine.
 */
final class WindowsReadings {
  // The sizes of MEMORYSTATUSEX and, with 64-bit pointers, of PROCESS_MEMORY_COUNTERS_EX2.
  private static final int STATUS_BYTES = 64;
  private static final int COUNTERS_BYTES = 96;
  private static final int PRIVATE_WORKING_SET_AT = 80;

  private final Function systemTimes = kernel32("GetSystemTimes");
  private final Function memoryStatus = kernel32("GlobalMemoryStatusEx");
  private final Function processMemory = kernel32("K32GetProcessMemoryInfo");
  private final Pointer self = kernel32("GetCurrentProcess").invokePointer(new Object[0]);
  private final Memory buffer = new Memory(COUNTERS_BYTES);

  private static Function kernel32(String name) {
    return Function.getFunction("kernel32", name, Function.ALT_CONVENTION);
  }

  /** Null where this version of Windows has no cheap answer. */
  long @Nullable [] answer(String question) {
    buffer.clear();
    switch (question) {
      case OshiReadings.CPU_TICKS:
        if (!call(systemTimes, buffer, buffer.share(8), buffer.share(16))) {
          return null;
        }
        // Idle, kernel and user time. The kernel's includes the idle time.
        long total = buffer.getLong(8) + buffer.getLong(16);
        return new long[] {total - buffer.getLong(0), total};
      case OshiReadings.MEMORY:
        buffer.setInt(0, STATUS_BYTES);
        return call(memoryStatus, buffer)
            ? new long[] {buffer.getLong(8), buffer.getLong(16)}
            : null;
      case OshiReadings.RSS:
        // Windows fills this field from its updates of September 2023.
        boolean filled =
            Native.SIZE_T_SIZE == 8 && call(processMemory, self, buffer, COUNTERS_BYTES);
        long bytes = filled ? buffer.getLong(PRIVATE_WORKING_SET_AT) : 0;
        return bytes > 0 ? new long[] {bytes} : null;
      default:
        return null;
    }
  }

  private static boolean call(Function function, Object... arguments) {
    return function.invokeInt(arguments) != 0;
  }
}
