package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.TimeBudget;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts and lists this process's open descriptors from its {@code fd} folder under /proc. */
public final class Descriptors {
  private final File folder;

  /** From Linux 6.2 the folder's size is the count, which is far cheaper than a listing. */
  private @Nullable FileChannel sized;

  private final DescriptorFolder entries;
  private final int heldLimitFiles;
  public final TimeBudget budget = new TimeBudget(System.nanoTime());

  /** The last listing, or only what is lasting if the count has fallen since. */
  private Map<String, String> listed = Collections.emptyMap();

  /**
   * The jars and kernel files of the first listing, which comes before any test. They are the JVM's
   * and ours, and most of what is open, so they are not looked up again while their numbers last.
   */
  private final Map<String, String> lasting = new HashMap<>();

  private boolean knowsLasting;
  private boolean isListed;
  private long last;

  /** {@code heldLimitFiles} is how many of the cgroup's files the caller keeps open. */
  public Descriptors(File folder, int heldLimitFiles) {
    this.folder = folder;
    this.heldLimitFiles = heldLimitFiles;
    entries = new DescriptorFolder(folder);
    long size = folder.length();
    sized = size > 0 && Math.abs(size - countEntries()) <= 1 ? open() : null;
  }

  public long count() {
    try {
      long count = size();
      if (count > last) {
        count = confirm(count);
      }
      if (count < last) {
        listed = lasting;
        isListed = false;
      }
      last = count;
      return count > 0 ? count : ABSENT;
    } catch (Throwable denied) {
      return ABSENT;
    }
  }

  /** A rise may be something that the JVM or Surefire has open for an instant. */
  private long confirm(long count) {
    isListed = budget.allows(System.nanoTime());
    if (!isListed) {
      return Math.min(count, size());
    }
    list(listed);
    budget.spentUntil(System.nanoTime());
    return listed.isEmpty() ? count : Math.min(count, listed.size() + heldLimitFiles);
  }

  /** The listing that confirmed the latest rise; null if there was no time for one. */
  public @Nullable Map<String, String> afterRise() {
    count();
    return isListed ? listed : null;
  }

  /** What is open, by number, from the lowest. */
  public Map<String, String> list() {
    return list(lasting);
  }

  /** It looks up only the numbers that are not known. */
  private Map<String, String> list(Map<String, String> known) {
    if (read(known)) {
      ParentCheck.awaitEnd();
      read(known);
    }
    return listed;
  }

  /** Returns whether one of the new descriptors may be a pipe of Surefire's ps. */
  private boolean read(Map<String, String> known) {
    Map<String, String> earlier = listed;
    boolean doubt = false;
    listed = new LinkedHashMap<>();
    for (String number : entries.numbers()) {
      String target = known.containsKey(number) ? known.get(number) : entries.target(number);
      if (target != null) {
        listed.put(number, target);
        doubt |= target.startsWith("pipe:") && !target.equals(earlier.get(number));
      }
    }
    noteLasting();
    return doubt;
  }

  private void noteLasting() {
    if (!knowsLasting) {
      knowsLasting = true;
      for (Map.Entry<String, String> open : listed.entrySet()) {
        if (open.getValue().endsWith(".jar") || open.getValue().startsWith("/proc/")) {
          lasting.put(open.getKey(), open.getValue());
        }
      }
    }
    lasting.keySet().retainAll(listed.keySet());
  }

  private long size() {
    if (sized == null) {
      return countEntries();
    }
    try {
      return sized.size();
    } catch (IOException interrupted) {
      // An interrupted thread closes the channel. A new one keeps the count as it was.
      close();
      sized = open();
      return folder.length();
    }
  }

  private long countEntries() {
    int numbers = entries.numbers().length;
    // The listing holds a descriptor of its own.
    return numbers == 0 ? ABSENT : numbers - 1;
  }

  private @Nullable FileChannel open() {
    try {
      return FileChannel.open(folder.toPath());
    } catch (IOException | RuntimeException denied) {
      return null;
    }
  }

  void close() {
    try {
      if (sized != null) {
        sized.close();
      }
    } catch (IOException ignored) {
      // Nothing was written, so nothing is lost.
    }
  }
}
