package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** This JVM's process id. */
public final class ProcessId {
  /** Found once, before any test, since a test's security manager must not be asked for it. */
  private static final long CURRENT = find();

  private ProcessId() {}

  /**
   * 0 if the JVM does not tell. It is not from RuntimeMXBean.getName, which looks up the host's
   * name and can hang for seconds.
   */
  public static long current() {
    return CURRENT;
  }

  /** Linux tells it without the 7 ms that a cold JVM needs to make a ProcessHandle. */
  private static long find() {
    long id = fromStatus(new File("/proc/self/status"));
    return id > 0 ? id : fromHandle();
  }

  /** The line has an id for each namespace, from that of /proc to the process's own. */
  static long fromStatus(File file) {
    KernelFile status = new KernelFile(file, 4096);
    status.refresh();
    status.close();
    long own = ABSENT;
    for (long id = status.numberAfter(KernelFile.label("NSpid:"));
        id >= 0;
        id = status.nextNumber()) {
      own = id;
    }
    return own;
  }

  private static long fromHandle() {
    try {
      Class<?> handle = Class.forName("java.lang.ProcessHandle");
      return (Long) handle.getMethod("pid").invoke(handle.getMethod("current").invoke(null));
    } catch (ReflectiveOperationException | RuntimeException java8) {
      return fromJava8();
    }
  }

  private static long fromJava8() {
    try {
      Object runtime = ManagementFactory.getRuntimeMXBean();
      Field field = runtime.getClass().getDeclaredField("jvm");
      field.setAccessible(true);
      Object jvm = field.get(runtime);
      Method getter = jvm.getClass().getDeclaredMethod("getProcessId");
      getter.setAccessible(true);
      return (Integer) getter.invoke(jvm);
    } catch (ReflectiveOperationException | RuntimeException otherJvm) {
      return 0;
    }
  }
}
