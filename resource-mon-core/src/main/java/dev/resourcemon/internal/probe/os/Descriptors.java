package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.TimeBudget;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts this process's open descriptors from its {@code fd} folder under /proc. */
final class Descriptors {
  private final File folder;

  /** From Linux 6.2 the folder's size is the count, which is far cheaper than a listing. */
  private @Nullable FileChannel sized;

  private final DescriptorFolder entries;
  private final int heldLimitFiles;
  private final TimeBudget budget = new TimeBudget(System.nanoTime());

  /** The numbers that were open at the last listing, unless the count has fallen since. */
  private Set<String> listed = new HashSet<>();

  private long last;

  /** {@code heldLimitFiles} is how many of the cgroup's files the caller keeps open. */
  Descriptors(File folder, int heldLimitFiles) {
    this.folder = folder;
    this.heldLimitFiles = heldLimitFiles;
    entries = new DescriptorFolder(folder);
    long size = folder.length();
    sized = size > 0 && Math.abs(size - list()) <= 1 ? open() : null;
  }

  long count() {
    try {
      long count = size();
      if (count > last) {
        count = confirm(count);
      }
      if (count < last) {
        listed.clear();
      }
      last = count;
      return count > 0 ? count : ABSENT;
    } catch (Throwable denied) {
      return ABSENT;
    }
  }

  /** A rise may be something that the JVM or Surefire has open for an instant. */
  private long confirm(long count) {
    if (!budget.allows(System.nanoTime())) {
      return Math.min(count, size());
    }
    Set<String> known = listed;
    if (relist(known)) {
      ParentCheck.awaitEnd();
      relist(known);
    }
    budget.spentUntil(System.nanoTime());
    return listed.isEmpty() ? count : Math.min(count, listed.size() + heldLimitFiles);
  }

  /** Returns whether one of the new descriptors may be of Surefire's ps. */
  private boolean relist(Set<String> known) {
    boolean doubt = false;
    listed = new HashSet<>();
    for (String number : entries.numbers()) {
      String target = known.contains(number) ? "" : entries.target(number);
      if (target != null) {
        listed.add(number);
        doubt |= ParentCheck.mayOwn(target);
      }
    }
    return doubt;
  }

  private long size() {
    if (sized == null) {
      return list();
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

  private long list() {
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
