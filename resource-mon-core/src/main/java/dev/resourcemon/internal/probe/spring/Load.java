package dev.resourcemon.internal.probe.spring;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.jvm.JvmCounters;
import dev.resourcemon.internal.probe.jvm.LiveThreads;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Measures the building of one context. Its parents are built inside it. */
final class Load {
  private static final int MOST_CAUSES = 50;

  final @Nullable Load child;
  private final Object key;
  private final JvmCounters counters;
  private final Map<Long, String> before = Holdings.now();
  private final long metaspace = metaspace();
  private final long allocated;
  private final long start;
  private long parentNanos;

  Load(Object key, @Nullable Load child, JvmCounters counters) {
    this.key = key;
    this.child = child;
    this.counters = counters;
    allocated = allocated();
    start = System.nanoTime();
  }

  /** The outcome is the context, or what was thrown. */
  SpringEvent end(int number, Object outcome) throws IOException {
    long nanos = System.nanoTime() - start;
    long bytes = 0;
    long classBytes = 0;
    if (child == null) {
      bytes = Numbers.rise(allocated, allocated());
      classBytes = Math.max(0, metaspace() - metaspace);
    } else {
      child.parentNanos += nanos;
    }
    List<String> texts = new ArrayList<>();
    texts.add(KeyReader.testClass(key));
    texts.add(outcome instanceof Throwable ? describe((Throwable) outcome) : "");
    texts.addAll(KeyReader.parts(key));
    return new SpringEvent(
        SpringEvent.LOADED,
        texts,
        number,
        nanos - parentNanos,
        bytes,
        classBytes,
        KeyReader.depth(key),
        child == null ? 0 : 1);
  }

  /** The threads and descriptors that have appeared since it began. */
  Map<Long, String> started() {
    Map<Long, String> now = Holdings.now();
    now.entrySet().removeAll(before.entrySet());
    return now;
  }

  /** Messages are left out, since they can hold the values of properties. */
  private static String describe(Throwable failure) {
    Throwable root = failure;
    Object bean = null;
    Throwable each = failure;
    for (int left = MOST_CAUSES; each != null && left > 0; left--, each = each.getCause()) {
      root = each;
      if (each.getClass().getName().startsWith("org.springframework.beans.factory.")) {
        Object named = Fields.optional(each, "beanName");
        bean = named == null ? bean : named;
      }
    }
    return KeyReader.shortName(root.getClass().getName())
        + (bean == null ? "" : " in bean " + bean);
  }

  /** By the whole process where the JVM counts that, and else by this thread and the new ones. */
  private long allocated() {
    long bytes = counters.processAllocation();
    if (bytes >= 0) {
      return bytes;
    }
    bytes = counters.allocation(Thread.currentThread());
    for (Thread thread : LiveThreads.all()) {
      boolean isNew = !before.containsKey(Holdings.thread(thread.getId()));
      if (bytes >= 0 && isNew && thread != Thread.currentThread()) {
        bytes += Math.max(0, counters.allocation(thread));
      }
    }
    return bytes;
  }

  private static long metaspace() {
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getName().equals("Metaspace")) {
        return pool.getUsage().getUsed();
      }
    }
    return 0;
  }
}
