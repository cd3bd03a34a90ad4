package dev.resourcemon.internal.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.probe.jvm.Beans;
import dev.resourcemon.internal.probe.os.Disk;
import dev.resourcemon.internal.probe.os.LinuxProbe;
import dev.resourcemon.internal.probe.os.PortableProbe;
import dev.resourcemon.internal.probe.os.SystemProbe;
import dev.resourcemon.internal.spool.TestValue;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A probe that fails blanks its own metrics, and no others. */
class TestMeterTest {
  @TempDir Path proc;

  private Set<TestValue> measured(SystemProbe probe, Path disk, Beans beans) {
    TestMeter meter = new TestMeter(probe, new Disk(disk.toFile()), beans);
    TestMeasurement span = new TestMeasurement();
    meter.before(span);
    meter.start(span, 0);
    meter.stop(span, 0);
    meter.after(span, true);
    probe.close();
    return Stream.of(TestValue.values())
        .filter(metric -> metric.get(span.values()) >= 0)
        .collect(Collectors.toSet());
  }

  private SystemProbe kernel() {
    return new LinuxProbe(proc.toFile(), null);
  }

  private static <T> T fake(Class<T> type, InvocationHandler answers) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answers));
  }

  private static Beans beans(ThreadMXBean threads, Object os) {
    return new Beans() {
      @Override
      public ThreadMXBean threads() {
        return threads;
      }

      @Override
      public Object operatingSystem() {
        return os;
      }

      @Override
      public List<GarbageCollectorMXBean> collectors() {
        return List.of();
      }
    };
  }

  @Test
  void withNoFilesDiskOrBeansOnlyTheClockAndTheHeapAreLeft() {
    assertThat(measured(kernel(), proc.resolve("gone"), beans(null, null)))
        .containsOnly(TestValue.DURATION_S, TestValue.HEAP_USED_BEFORE, TestValue.HEAP_USED_AFTER);
    assertThat(measured(new PortableProbe(List.of(), null), proc, beans(null, null)))
        .contains(TestValue.DISK_FREE_AFTER)
        .doesNotContain(TestValue.MEM_AVAILABLE_AFTER, TestValue.RSS_AFTER);
  }

  @Test
  void aKernelWithoutMemAvailableGivesNoMemoryFigure() throws IOException {
    Files.writeString(proc.resolve("meminfo"), "MemTotal: 1000 kB\nMemFree: 500 kB\n");
    Files.writeString(
        Files.createDirectory(proc.resolve("self")).resolve("status"),
        "Name:\tjava\nVmHWM:\t  20 kB\nVmRSS:\t  10 kB\n");

    assertThat(measured(kernel(), proc, new Beans()))
        .contains(TestValue.RSS_AFTER, TestValue.RSS_PEAK_BYTES, TestValue.ALLOC_BYTES)
        .doesNotContain(
            TestValue.MEM_AVAILABLE_AFTER, TestValue.MEM_PERCENT_AFTER, TestValue.IO_READ_BYTES);
  }

  @Test
  void aJvmWithoutComSunManagementKeepsItsThreadClock() {
    ThreadMXBean real = ManagementFactory.getThreadMXBean();
    ThreadMXBean plain =
        fake(ThreadMXBean.class, (proxy, method, arguments) -> method.invoke(real, arguments));

    assertThat(measured(kernel(), proc, beans(plain, new Object())))
        .contains(TestValue.THREAD_CPU_S, TestValue.THREADS_AFTER)
        .doesNotContain(
            TestValue.ALLOC_BYTES, TestValue.PROCESS_ALLOC_BYTES, TestValue.PROCESS_CPU_S);
  }

  @Test
  void aBeanThatThrowsCostsOnlyItsOwnMetric() {
    Object os =
        fake(
            com.sun.management.OperatingSystemMXBean.class,
            (proxy, method, arguments) -> {
              throw new InternalError("no cgroup controller");
            });

    assertThat(measured(kernel(), proc, beans(ManagementFactory.getThreadMXBean(), os)))
        .contains(TestValue.THREAD_CPU_S, TestValue.ALLOC_BYTES)
        .doesNotContain(TestValue.PROCESS_CPU_S);
  }

  @Test
  void anAfterValueIsNeverTheBeforeValueAgain() throws IOException {
    Files.writeString(proc.resolve("meminfo"), "MemTotal: 1000 kB\nMemAvailable: 750 kB\n");
    try (SystemProbe probe = kernel()) {
      TestMeter meter = new TestMeter(probe, new Disk(proc.toFile()), new Beans());
      TestMeasurement span = new TestMeasurement();
      meter.before(span);
      Files.writeString(proc.resolve("meminfo"), "MemTotal: 1000 kB\nMemAvailable: 333 kB\n");
      meter.after(span, true);

      assertThat(TestValue.MEM_AVAILABLE_BEFORE.get(span.values())).isEqualTo(768_000);
      assertThat(TestValue.MEM_PERCENT_BEFORE.get(span.values())).isEqualTo(250);
      assertThat(TestValue.MEM_PERCENT_AFTER.get(span.values())).isEqualTo(667);
    }
  }
}
