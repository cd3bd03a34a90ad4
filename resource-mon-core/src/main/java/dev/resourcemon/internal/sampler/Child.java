package dev.resourcemon.internal.sampler;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.spool.ForkId;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A process that a fork started, together with all that it started in turn. {@code <fork>.children}
 * has a record of fixed size for each, which is rewritten as it lives.
 */
public final class Child {
  static final String SUFFIX = ".children";
  private static final int NAME_BYTES = 48;
  static final int BYTES = 8 * Long.BYTES + NAME_BYTES;

  /** It started within {@link ProcessTable#TICK_MILLIS} of this time. */
  public long startMillis;

  public long lastSeenMillis;
  public long cpuMillis;
  public long resident;
  public long peak;

  /** The peak of it and the children that started after it, and the start of the last of those. */
  public long peakWithLater;

  public long laterStartMillis;

  /**
   * For a daemon, the start of the earliest process that can have started it, or its own if none
   * was seen. Otherwise 0.
   */
  public long originMillis;

  /** That of its largest process, so that a shell is not named for what it runs. */
  public String program = "";

  /** The fork has no pipes to a daemon, so descriptors say nothing about who started it. */
  public boolean isDaemon() {
    return originMillis > 0;
  }

  /** Since when a test or a class can have been behind it. */
  public long earliestMillis() {
    return isDaemon() ? originMillis : startMillis;
  }

  byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES);
    bytes.putLong(startMillis).putLong(lastSeenMillis).putLong(cpuMillis).putLong(resident);
    bytes.putLong(peak).putLong(peakWithLater).putLong(laterStartMillis).putLong(originMillis);
    byte[] name = program.getBytes(UTF_8);
    return bytes.put(name, 0, Math.min(name.length, NAME_BYTES)).array();
  }

  /** In the order of their starts. */
  static List<Child> readAll(File folder, ForkId fork) throws IOException {
    List<Child> children = new ArrayList<>();
    File file = new File(folder, fork.text + SUFFIX);
    if (!file.exists()) {
      return children;
    }
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file.toPath()));
    byte[] name = new byte[NAME_BYTES];
    while (bytes.remaining() >= BYTES) {
      Child child = new Child();
      child.startMillis = bytes.getLong();
      child.lastSeenMillis = bytes.getLong();
      child.cpuMillis = bytes.getLong();
      child.resident = bytes.getLong();
      child.peak = bytes.getLong();
      child.peakWithLater = bytes.getLong();
      child.laterStartMillis = bytes.getLong();
      child.originMillis = bytes.getLong();
      bytes.get(name);
      child.program = new String(name, UTF_8).trim();
      children.add(child);
    }
    children.sort(Comparator.comparingLong(child -> child.startMillis));
    return children;
  }
}
