package dev.resourcemon.internal.probe;

import static dev.resourcemon.internal.probe.Metric.ABSENT;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** Counts this process's open descriptors from its {@code fd} folder under /proc. */
final class Descriptors {
  private final File folder;

  /** From Linux 6.2 the folder's size is the count, which is far cheaper than a listing. */
  private @Nullable FileChannel sized;

  Descriptors(File folder) {
    this.folder = folder;
    long size = folder.length();
    sized = size > 0 && Math.abs(size - list()) <= 1 ? open() : null;
  }

  long count() {
    try {
      long count = size();
      return count > 0 ? count : ABSENT;
    } catch (Throwable denied) {
      return ABSENT;
    }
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
    String[] names = folder.list();
    // The listing holds a descriptor of its own.
    return names == null ? ABSENT : names.length - 1;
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
