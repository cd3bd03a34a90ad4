package dev.resourcemon.internal.probe.jvm;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JVM's management beans; none where a bean is missing or throws. */
public class Beans {
  public @Nullable ThreadMXBean threads() {
    try {
      return ManagementFactory.getThreadMXBean();
    } catch (Throwable unavailable) {
      return null;
    }
  }

  public @Nullable Object operatingSystem() {
    try {
      return ManagementFactory.getOperatingSystemMXBean();
    } catch (Throwable unavailable) {
      return null;
    }
  }

  public List<GarbageCollectorMXBean> collectors() {
    try {
      return ManagementFactory.getGarbageCollectorMXBeans();
    } catch (Throwable unavailable) {
      return Collections.emptyList();
    }
  }
}
