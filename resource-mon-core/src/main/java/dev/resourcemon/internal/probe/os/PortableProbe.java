package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.resourcemon.internal.probe.jvm.Beans;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the system through OSHI, in a class loader that keeps OSHI, JNA and SLF4J from tests. */
public final class PortableProbe implements SystemProbe {
  private static final long[] NO_ANSWER = {ABSENT, ABSENT};

  private final KernelFile cgroupUsage;
  private final @Nullable Object os = new Beans().operatingSystem();
  private @Nullable URLClassLoader loader;
  private @Nullable String fault;
  private @Nullable Function<String, long[]> oshi;

  /** If OSHI does not load from the jars, its readings are absent. */
  @SuppressWarnings("unchecked") // OshiReadings is such a function.
  public PortableProbe(List<File> jars, @Nullable File cgroupUsageFile) {
    cgroupUsage = new KernelFile(cgroupUsageFile, 32);
    if (jars.isEmpty()) {
      // Maven has withheld them, and has said why.
      return;
    }
    Set<String> known = System.getProperties().stringPropertyNames();
    Thread thread = Thread.currentThread();
    ClassLoader context = thread.getContextClassLoader();
    try {
      List<URL> urls = new ArrayList<>();
      for (File jar : jars) {
        urls.add(jar.toURI().toURL());
      }
      urls.add(PortableProbe.class.getProtectionDomain().getCodeSource().getLocation());
      URLClassLoader own =
          new URLClassLoader(
              urls.toArray(new URL[0]), ClassLoader.getSystemClassLoader().getParent());
      loader = own;
      // OSHI looks for its settings through the context class loader.
      thread.setContextClassLoader(own);
      Class<?> readings =
          own.loadClass(PortableProbe.class.getPackage().getName() + ".OshiReadings");
      oshi = (Function<String, long[]>) readings.getConstructor().newInstance();
      readCpu(new SystemState());
      readMemory(new SystemState());
      readResident(new SystemState());
    } catch (Throwable unavailable) {
      noteFault(unavailable);
      oshi = null;
    } finally {
      thread.setContextClassLoader(context);
      forgetJnaProperties(known);
    }
  }

  /** JNA sets properties as it loads, and a project's own JNA would act on them. */
  private static void forgetJnaProperties(Set<String> known) {
    for (String name : System.getProperties().stringPropertyNames()) {
      if (!known.contains(name) && (name.startsWith("jna.") || name.startsWith("jnidispatch."))) {
        System.clearProperty(name);
      }
    }
  }

  @Override
  public void readCpu(SystemState into) {
    long[] cpu = ask(OshiReadings.CPU_TICKS);
    into.cpuBusy = cpu[1] > 0 ? cpu[0] : ABSENT;
    into.cpuTotal = positive(cpu[1]);
  }

  @Override
  public void readMemory(SystemState into) {
    long[] memory = ask(OshiReadings.MEMORY);
    into.memTotal = positive(memory[0]);
    into.memAvailable = positive(memory[1]);
  }

  @Override
  public boolean isResidentCheap() {
    return false;
  }

  @Override
  public @Nullable String fault() {
    return fault;
  }

  @Override
  public void readResident(SystemState into) {
    into.rss = positive(ask(OshiReadings.RSS)[0]);
    into.rssPeak = ABSENT;
  }

  @Override
  public long openDescriptors() {
    try {
      return os instanceof UnixOperatingSystemMXBean
          ? ((UnixOperatingSystemMXBean) os).getOpenFileDescriptorCount()
          : ABSENT;
    } catch (Throwable unavailable) {
      return ABSENT;
    }
  }

  /** OSHI counts storage traffic, which is not the same as bytes through read and write calls. */
  @Override
  public void readIo(long[] into) {
    Arrays.fill(into, ABSENT);
  }

  @Override
  public long containerMemory() {
    cgroupUsage.refresh();
    return cgroupUsage.nextNumber();
  }

  @Override
  public void close() {
    cgroupUsage.close();
    try {
      if (loader != null) {
        loader.close();
      }
    } catch (IOException ignored) {
      // The jars were only read.
    }
  }

  private long[] ask(String question) {
    try {
      return oshi == null ? NO_ANSWER : oshi.apply(question);
    } catch (Throwable failed) {
      noteFault(failed);
      return NO_ANSWER;
    }
  }

  /** Keeps the first cause, less the path of JNA's library, which differs from fork to fork. */
  private void noteFault(Throwable failure) {
    if (fault == null && !(failure instanceof OutOfMemoryError)) {
      Throwable cause = failure;
      for (int depth = 0; depth < 10 && cause.getCause() != null; depth++) {
        cause = cause.getCause();
      }
      fault = cause.toString().replaceAll("jna\\d+\\.(tmp|dll)", "jna*");
    }
  }

  /** OSHI answers 0 where it cannot tell. */
  private static long positive(long value) {
    return value > 0 ? value : ABSENT;
  }
}
