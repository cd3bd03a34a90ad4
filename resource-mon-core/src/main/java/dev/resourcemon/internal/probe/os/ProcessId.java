package dev.resourcemon.internal.probe.os;

import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** This JVM's process id. */
public final class ProcessId {
  private ProcessId() {}

  /**
   * 0 if the JVM does not tell. It is not from RuntimeMXBean.getName, which looks up the host's
   * name and can hang for seconds.
   */
  public static long current() {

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
