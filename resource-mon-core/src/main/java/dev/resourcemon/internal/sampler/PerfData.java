package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.spool.OutOfMemory;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A HotSpot JVM's {@code hsperfdata} file, which is what {@code jstat} reads. A JVM may have none,
 * and its readings are then absent. While it is open, it stays readable after the JVM's death.
 */
final class PerfData {
  private static final int MAGIC = 0xcafec0c0;
  private static final int PROLOGUE_BYTES = 32;
  private static final double FULL = 0.9;
  private static final int MOST_BYTES = 1 << 21;

  private final Map<String, Integer> places = new HashMap<>();
  private final List<Integer> spaces = new ArrayList<>();

  /** A channel, since on Windows only that can open a file that is to be deleted on closing. */
  private @Nullable FileChannel file;

  private ByteBuffer data = ByteBuffer.allocate(0);

  PerfData(@Nullable File path) {
    if (path == null) {
      return;
    }
    try {
      FileChannel opened = FileChannel.open(path.toPath());
      file = opened;
      data = ByteBuffer.allocate((int) Math.min(opened.size(), MOST_BYTES));
      if (read(0, data.capacity()) && data.capacity() > PROLOGUE_BYTES && data.getInt(0) == MAGIC) {
        index();
      }
    } catch (IOException | IndexOutOfBoundsException | InvalidPathException absentOrForeign) {
      spaces.clear();
      places.clear();
    }
  }

  /**
   * The folder is named for the system's user, whatever {@code user.name} says. On Linux the JVM's
   * memory map has the path. Elsewhere the latest file with the process's id is taken.
   */
  static @Nullable File pathOf(long process, ProcessTable table, File temp) {
    if (table.hasProcesses) {
      File folder = new File(table.proc, Long.toString(process));
      try (Stream<String> maps = Files.lines(new File(folder, "maps").toPath(), ISO_8859_1)) {
        return maps.filter(line -> line.contains("/hsperfdata_") && line.endsWith("/" + process))
            .map(line -> new String(line.getBytes(ISO_8859_1), UTF_8))
            .map(line -> new File(folder, "root" + line.substring(line.indexOf('/'))))
            .findFirst()
            .orElse(null);
      } catch (IOException | UncheckedIOException gone) {
        return null;
      }
    }
    File latest = null;
    File[] users = temp.listFiles((parent, name) -> name.startsWith("hsperfdata_"));
    for (int i = 0; users != null && i < users.length; i++) {
      File file = new File(users[i], Long.toString(process));
      latest = file.lastModified() > (latest == null ? 0 : latest.lastModified()) ? file : latest;
    }
    return latest;
  }

  /** An entry starts with its length and the place of its name, and has that of its data at 16. */
  private void index() {
    data.order(data.get(4) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int at = data.getInt(24);
    for (int left = data.getInt(28); left > 0 && data.getInt(at) > 0; left--) {
      int name = at + data.getInt(at + 4);
      // Most are not of the collector, and need no String.
      if (data.get(name + 4) == 'g') {
        String text = text(name);
        int place = at + data.getInt(at + 16);
        places.put(text, place);
        if (text.startsWith("sun.gc.generation.") && text.endsWith(".used")) {
          spaces.add(place);
        }
      }
      at += data.getInt(at);
    }
  }

  /** It may lag, since some collectors bring it up to date only when they collect. */
  long heapUsed() {
    if (spaces.isEmpty() || !read(spaces.get(0), spaces.get(spaces.size() - 1) + Long.BYTES)) {
      return ABSENT;
    }
    long used = 0;
    for (int place : spaces) {
      used += data.getLong(place);
    }
    return used > 0 ? used : ABSENT;
  }

  /**
   * For a JVM that has exited on an OutOfMemoryError: what its last collection was to make room in.
   * Null if that was no last resort.
   */
  @Nullable OutOfMemory exhausted() {
    Integer last = places.get("sun.gc.lastCause");
    if (last == null || !read(0, data.capacity())) {
      return null;
    }
    String cause = text(last);
    long full = number("sun.gc.collector.1.lastExitTime");
    boolean wasFull = full > 0 && full >= number("sun.gc.collector.0.lastExitTime");
    if (wasFull && (cause.startsWith("Metadata") || cause.startsWith("Last ditch"))) {
      return OutOfMemory.METASPACE;
    }
    boolean forRoom =
        cause.contains("Allocation") || cause.contains("Pause") || cause.equals("Ergonomics");
    return wasFull && forRoom ? OutOfMemory.HEAP : null;
  }

  /** Whether the JVM's last act was a full collection that left the old generation full. */
  boolean endedWithFullHeap() {
    if (exhausted() != OutOfMemory.HEAP) {
      return false;
    }
    long room = number("sun.gc.generation.1.maxCapacity");
    return room > 0 && number("sun.gc.generation.1.space.0.used") >= FULL * room;
  }

  private long number(String name) {
    Integer place = places.get(name);
    return place == null ? ABSENT : data.getLong(place);
  }

  private String text(int from) {
    int end = from;
    while (data.get(end) != 0) {
      end++;
    }
    return new String(data.array(), from, end - from, ISO_8859_1);
  }

  private boolean read(int from, int to) {
    try {
      if (file != null && from >= 0 && to <= data.capacity()) {
        return file.read(ByteBuffer.wrap(data.array(), from, to - from), from) == to - from;
      }
    } catch (IOException truncated) {
      // Its readings are absent.
    }
    return false;
  }

  void close() {
    Closing.quietly(file);
  }
}
