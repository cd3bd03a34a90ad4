package dev.resourcemon.internal.heap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outer records of an HPROF file: names, stacks, and where the objects are. Reading them skips
 * the objects, so a file that is cut short is known at once.
 */
final class Records implements Closeable {
  static final long MOST_BYTES = 8_000_000_000L;
  static final int MOST_CLASSES = 200_000;

  private static final String MAGIC = "JAVA PROFILE 1.0.";
  private static final int MOST_NAME_BYTES = 400;
  private static final int MOST_FRAMES = 1 << 16;
  private static final int NAME = 0x01;
  private static final int LOAD_CLASS = 0x02;
  private static final int FRAME = 0x04;
  private static final int STACK = 0x05;
  private static final int HEAP = 0x0C;
  private static final int HEAP_SEGMENT = 0x1C;
  private static final int HEAP_END = 0x2C;

  /**
   * Reads the objects. Names have a reader of their own, so that they can be asked for meanwhile.
   */
  final Input in;

  private final Input names;

  /** The start and the end of each part that has objects. */
  final Ints segments;

  long millis;

  /** Names and frames share a table, since their ids are addresses and small numbers. */
  private final Ints ids;

  private final Ints positions;
  private final Map<Long, Long> classNames = new HashMap<>();
  private final Map<Long, Long> classNamesBySerial = new HashMap<>();
  private final Ints threads;
  private final Ints stackPositions;
  private final IdIndex index;
  private final IdIndex threadIndex;

  Records(Path file, Scratch scratch) throws IOException {
    segments = new Ints(scratch);
    ids = new Ints(scratch);
    positions = new Ints(scratch);
    threads = new Ints(scratch);
    stackPositions = new Ints(scratch);
    in = new Input(file, 1 << 16);
    names = new Input(file, 1 << 9);
    try {
      readHeader();
      readRecords();
      index = new IdIndex(ids, scratch);
      threadIndex = new IdIndex(threads, scratch);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private void readHeader() throws IOException {
    if (in.length > MOST_BYTES) {
      throw new UnreadableDumpException("it is larger than the limit of 8 GB");
    }
    for (int i = 0; i < MAGIC.length(); i++) {
      if (in.u1() != MAGIC.charAt(i)) {
        throw new UnreadableDumpException("it is not in the HPROF format");
      }
    }
    in.skip(2);
    long idBytes = in.u4();
    if (idBytes != Integer.BYTES && idBytes != Long.BYTES) {
      throw UnreadableDumpException.damaged("its ids have " + idBytes + " bytes");
    }
    in.idBytes = (int) idBytes;
    names.idBytes = in.idBytes;
    millis = in.u8();
  }

  private void readRecords() throws IOException {
    boolean whole = false;
    while (in.position() < in.length) {
      int tag = in.u1();
      in.skip(4);
      long length = in.u4();
      long start = in.position();
      if (start + length > in.length) {
        throw UnreadableDumpException.cutShort();
      }
      readRecord(tag, start, length);
      whole = tag == HEAP_END || (tag == HEAP && length > 0);
      in.seek(start + length);
    }
    if (!whole) {
      throw UnreadableDumpException.cutShort();
    }
  }

  private void readRecord(int tag, long start, long length) throws IOException {
    if (tag == NAME || tag == FRAME) {
      ids.addLong(tag == NAME ? in.id() : ~in.id());
      positions.addLong(start);
    } else if (tag == LOAD_CLASS) {
      long serial = in.u4();
      long id = in.id();
      in.skip(4);
      Long name = in.id();
      classNames.put(id, name);
      classNamesBySerial.put(serial, name);
      if (Math.max(classNames.size(), classNamesBySerial.size()) > MOST_CLASSES) {
        throw new UnreadableDumpException("it has more than the limit of 200,000 classes");
      }
    } else if (tag == STACK) {
      in.skip(4);
      threads.addLong(in.u4());
      stackPositions.addLong(in.position());
    } else if (tag == HEAP || tag == HEAP_SEGMENT) {
      segments.addLong(start);
      segments.addLong(start + length);
    }
  }

  /** Only the JVM's symbols are such records, so no value of a string can come from here. */
  String name(long id) throws IOException {
    int place = index.find(id);
    if (place == IdIndex.NONE) {
      return "?";
    }
    names.seek(positions.getLong(place) - 4);
    long length = names.u4() - names.idBytes;
    names.skip(names.idBytes);
    byte[] bytes = new byte[(int) Math.max(0, Math.min(length, MOST_NAME_BYTES))];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) names.u1();
    }
    return new String(bytes, UTF_8);
  }

  /** As Java's source spells it; null if the dump names no such class. */
  @Nullable String className(long classId) throws IOException {
    Long name = classNames.get(classId);
    return name == null ? null : Names.ofClass(name(name));
  }

  /** The class and the method of each frame, the innermost first. */
  List<Link> stack(long thread) throws IOException {
    List<Link> frames = new ArrayList<>();
    int place = threadIndex.find(thread);
    if (place == IdIndex.NONE) {
      return frames;
    }
    in.seek(stackPositions.getLong(place));
    for (long left = Math.min(in.u4(), MOST_FRAMES); left > 0; left--) {
      int frame = index.find(~in.id());
      if (frame == IdIndex.NONE) {
        break;
      }
      names.seek(positions.getLong(frame) + names.idBytes);
      long method = names.id();
      names.skip(2L * names.idBytes);
      long owner = classNamesBySerial.getOrDefault(names.u4(), 0L);
      frames.add(new Link(Names.ofClass(name(owner)), name(method) + "()"));
    }
    return frames;
  }

  @Override
  public void close() throws IOException {
    in.close();
    names.close();
  }
}
