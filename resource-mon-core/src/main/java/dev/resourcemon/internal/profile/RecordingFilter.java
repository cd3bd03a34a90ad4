package dev.resourcemon.internal.profile;

import static dev.resourcemon.internal.profile.ChunkTypes.readNumber;

import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.probe.Secrets;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Copies a recording with only the chosen events. All recordings of a JVM share their files, so
 * ours also gets the environment, properties and arguments that a user's own recording asks for.
 * The JDK can filter a file only from version 19.
 */
public final class RecordingFilter {
  private static final int MAGIC = 0x464c5200;
  private static final int HEADER_BYTES = 68;
  private static final int SIZE_AT = 8;
  private static final int LAST_CONSTANTS_AT = 16;
  private static final int METADATA_AT = 24;
  private static final long METADATA = 0;
  private static final long CONSTANTS = 1;

  private RecordingFilter() {}

  /** The file is a row of chunks, each of about 12 MB at most, that stand alone. */
  public static void copy(Path from, Path to, Set<Long> eventTypes) throws IOException {
    Secrets secrets = Secrets.ofThisProcess();
    Folders.replace(
        to,
        out -> {
          try (RandomAccessFile in = new RandomAccessFile(from.toFile(), "r")) {
            for (long at = 0; at < in.length(); at = in.getFilePointer()) {
              boolean known = in.readInt() == MAGIC && in.readShort() == 2;
              in.seek(at + SIZE_AT);
              long size = in.readLong();
              if (!known
                  || size < HEADER_BYTES
                  || size > Math.min(Integer.MAX_VALUE, in.length() - at)) {
                throw new IOException("it is cut short, or of an unknown format");
              }
              byte[] chunk = new byte[(int) size];
              in.seek(at);
              in.readFully(chunk);
              int kept = compact(chunk, eventTypes);
              hideTexts(ByteBuffer.wrap(chunk, 0, kept), secrets);
              out.write(chunk, 0, kept);
            }
          } catch (RuntimeException e) {
            throw new IOException("it is garbled", e);
          }
        });
  }

  /** Moves the kept events together, mends the offsets, and returns the chunk's new size. */
  private static int compact(byte[] bytes, Set<Long> eventTypes) throws IOException {
    ByteBuffer chunk = ByteBuffer.wrap(bytes);
    Map<Long, Long> moved = new HashMap<>();
    int end = HEADER_BYTES;
    for (int at = HEADER_BYTES, size; at < chunk.limit(); at += size) {
      chunk.position(at);
      size = Math.toIntExact(readNumber(chunk));
      long type = readNumber(chunk);
      if (size <= 0) {
        throw new IOException("it has an event with no size");
      }
      if (type == METADATA || type == CONSTANTS) {
        moved.put((long) at, (long) end);
      } else if (!eventTypes.contains(type)) {
        continue;
      }
      if (type == CONSTANTS) {
        relink(chunk, at, end, moved);
      }
      System.arraycopy(bytes, at, bytes, end, size);
      end += size;
    }
    chunk.putLong(SIZE_AT, end);
    for (int offset : new int[] {LAST_CONSTANTS_AT, METADATA_AT}) {
      chunk.putLong(offset, Objects.requireNonNull(moved.get(chunk.getLong(offset))));
    }
    return end;
  }

  /** After its time and duration, a block of constants has the distance back to the one before. */
  private static void relink(ByteBuffer chunk, int from, int to, Map<Long, Long> moved) {
    readNumber(chunk);
    readNumber(chunk);
    int at = chunk.position();
    long distance = readNumber(chunk);
    if (distance != 0) {
      long mended = Objects.requireNonNull(moved.get(from + distance)) - to;
      // A negative number takes all nine bytes, so the new one fits exactly.
      for (int i = 0; i < 9; i++) {
        chunk.put(at + i, (byte) ((mended >>> (7 * i)) | (i < 8 ? 0x80 : 0)));
      }
    }
  }

  /** The strings of events are pooled among the constants, where they outlast their events. */
  private static void hideTexts(ByteBuffer chunk, Secrets secrets) throws IOException {
    chunk.position(Math.toIntExact(chunk.getLong(METADATA_AT)));
    ChunkTexts texts = new ChunkTexts(chunk, new ChunkTypes(chunk), secrets);
    for (int at = HEADER_BYTES, size; at < chunk.limit(); at += size) {
      chunk.position(at);
      size = Math.toIntExact(readNumber(chunk));
      long type = readNumber(chunk);
      if (type == CONSTANTS) {
        // Its time, its duration and the distance to the block before.
        for (int i = 0; i < 3; i++) {
          readNumber(chunk);
        }
        texts.constants();
      } else if (type != METADATA) {
        texts.event(type);
      }
      if (chunk.position() > at + size) {
        throw new IOException("it has an event that does not fit its type");
      }
    }
    texts.finish();
  }
}
