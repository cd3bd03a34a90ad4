package dev.resourcemon.internal.probe.jvm;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The JVM's counters of CPU time and allocation. Each is absent where the JVM lacks it. */
public final class JvmCounters implements LongSupplier {
  private static final Object[] NO_ARGUMENTS = {};

  private final @Nullable ThreadMXBean threads;
  private final @Nullable Object os;
  private final @Nullable Method totalAllocation;

  public JvmCounters(@Nullable ThreadMXBean threads, @Nullable Object os) {
    this.threads = threads;
    this.os = os;
    totalAllocation = findTotalAllocation();
    // Up to JDK 17, reflection generates a class at the 16th call. No test should pay for that.
    for (int i = 0; i < 17; i++) {
      processAllocation();
    }
  }

  /** In JDK 21, and in late updates of 11 and 17. */
  private static @Nullable Method findTotalAllocation() {
    try {
      // Java 8 has the method since 8u412, but it adds the caller's bytes once for each thread.
      if ("1.8".equals(System.getProperty("java.specification.version"))) {
        return null;
      }
      Method method =
          com.sun.management.ThreadMXBean.class.getMethod("getTotalThreadAllocatedBytes");
      // It is public. This saves a look at the caller's stack on each call.
      method.setAccessible(true);
      return method;
    } catch (Throwable unavailable) {
      return null;
    }
  }

  public long currentThreadCpu() {
    try {
      return threads == null ? ABSENT : threads.getCurrentThreadCpuTime();
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  public long allocation(Thread thread) {
    try {
      return threads == null
          ? ABSENT
          : ((com.sun.management.ThreadMXBean) threads).getThreadAllocatedBytes(thread.getId());
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  /** The CPU time of the process. It is no lambda, which would cost a cold JVM milliseconds. */
  @Override
  public long getAsLong() {
    try {
      return os == null ? ABSENT : ((OperatingSystemMXBean) os).getProcessCpuTime();
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  public long processAllocation() {
    try {
      return totalAllocation == null
          ? ABSENT
          : (Long) totalAllocation.invoke(threads, NO_ARGUMENTS);
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  public long descriptorLimit() {
    try {
      return os instanceof UnixOperatingSystemMXBean
          ? ((UnixOperatingSystemMXBean) os).getMaxFileDescriptorCount()
          : ABSENT;
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }
}
