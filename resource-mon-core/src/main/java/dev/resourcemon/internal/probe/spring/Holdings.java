package dev.resourcemon.internal.probe.spring;

import dev.resourcemon.internal.probe.jvm.LiveThreads;
import dev.resourcemon.internal.probe.os.DescriptorFolder;
import java.io.File;
import java.util.HashMap;
import java.util.Map;

/** Lists the fork's threads and descriptors, each as one number, so that one rule serves both. */
public final class Holdings {
  private static final File LINUX = new File("/proc/self/fd");

  private Holdings() {}

  public static long thread(long id) {
    return 2 * id;
  }

  public static long descriptor(long number) {
    return 2 * number + 1;
  }

  public static boolean isThread(long thing) {
    return thing % 2 == 0;
  }

  /**
   * Less the JVM's own. A descriptor comes with what it is open on, since numbers are used again.
   */
  static Map<Long, String> now() {
    Map<Long, String> things = new HashMap<>();
    for (Thread thread : LiveThreads.all()) {
      if (!isTheJvms(thread)) {
        things.put(thread(thread.getId()), "");
      }
    }
    if (LINUX.isDirectory()) {
      for (Map.Entry<String, String> open : new DescriptorFolder(LINUX).targets().entrySet()) {
        if (!isTheJvms(open.getValue())) {
          things.put(descriptor(Long.parseLong(open.getKey())), open.getValue());
        }
      }
    } else {
      for (String number : new DescriptorFolder(new File("/dev/fd")).numbers()) {
        things.put(descriptor(Long.parseLong(number)), "");
      }
    }
    return things;
  }

  private static boolean isTheJvms(Thread thread) {
    ThreadGroup group = thread.getThreadGroup();
    return group == null
        || group.getParent() == null
        || group.getName().startsWith("Innocuous")
        || group.getName().equals("CarrierThreads")
        || thread.getName().startsWith("ForkJoinPool.commonPool-");
  }

  private static boolean isTheJvms(String target) {
    return target.endsWith(".jar") || (target.startsWith("/dev/") && target.endsWith("random"));
  }
}
