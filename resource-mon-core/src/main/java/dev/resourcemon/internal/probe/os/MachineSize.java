package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.io.File;
import java.lang.management.ManagementFactory;

/**
 * The machine's CPUs and memory, for Maven's JVM. That JVM never loads OSHI: it would hold the jars
 * open, which stops {@code clean} on Windows, and from JDK 24 it would warn about native code.
 */
public final class MachineSize {
  private final long cpus;
  private final long memory;

  private MachineSize(long cpus, long memory) {
    this.cpus = cpus;
    this.memory = memory;
  }

  /**
   * From the kernel's files where there are such, since in a container the JVM gives its limits.
   */
  public static MachineSize read(File proc) {
    if (!new File(proc, "meminfo").exists()) {
      return new MachineSize(Runtime.getRuntime().availableProcessors(), memoryByJvm());
    }
    try (LinuxProbe probe = new LinuxProbe(proc, null)) {
      SystemState machine = new SystemState();
      probe.readMemory(machine);
      return new MachineSize(probe.cpuCount(), machine.memTotal);
    }
  }

  @SuppressWarnings("deprecation") // Its successor is not in Java 8.
  private static long memoryByJvm() {
    try {
      return ((com.sun.management.OperatingSystemMXBean)
              ManagementFactory.getOperatingSystemMXBean())
          .getTotalPhysicalMemorySize();
    } catch (RuntimeException | LinkageError otherJvm) {
      return ABSENT;
    }
  }

  public long cpus() {
    return cpus;
  }

  public long memory() {
    return memory;
  }
}
