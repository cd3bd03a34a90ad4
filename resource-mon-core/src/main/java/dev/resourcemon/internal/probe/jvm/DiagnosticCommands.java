package dev.resourcemon.internal.probe.jvm;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** What {@code jcmd} can ask of this JVM. The first call starts the platform's MBean server. */
final class DiagnosticCommands {
  private DiagnosticCommands() {}

  /** Unlike {@code System.gc}, this is not turned off by {@code -XX:+DisableExplicitGC}. */
  static void collect() throws JMException {
    invoke("gcRun", null, null);
  }

  /** Collects the whole heap first, unless an argument is {@code -all}. */
  static String histogram(String... arguments) throws JMException {
    return String.valueOf(
        invoke(
            "gcClassHistogram", new Object[] {arguments}, new String[] {String[].class.getName()}));
  }

  private static Object invoke(
      String name, Object @Nullable [] arguments, String @Nullable [] types) throws JMException {
    return ManagementFactory.getPlatformMBeanServer()
        .invoke(
            new ObjectName("com.sun.management:type=DiagnosticCommand"), name, arguments, types);
  }
}
