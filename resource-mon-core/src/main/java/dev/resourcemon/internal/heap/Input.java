package dev.resourcemon.internal.heap;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Reads a dump's big-endian numbers. It maps nothing, since Windows deletes no mapped file. */
final class Input implements Closeable {
  final long length;
  int idBytes = Long.BYTES;

  private final RandomAccessFile file;
  private final byte[] bytes;
  private final ByteBuffer numbers;

  /** Where in the file the buffer begins. */
  private long start;

  private int at;
  private int filled;

  Input(Path path, int bufferBytes) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
    length = file.length();
    bytes = new byte[bufferBytes];
    numbers = ByteBuffer.wrap(bytes);
  }

  long position() {
    return start + at;
  }

  void seek(long position) {
    if (position >= start && position <= start + filled) {
      at = (int) (position - start);
    } else {
      start = position;
      at = 0;
      filled = 0;
    }
  }

  void skip(long count) {
    seek(position() + count);
  }

  int u1() throws IOException {
    int from = take(1);
    return bytes[from] & 0xFF;
  }

  int u2() throws IOException {
    return numbers.getChar(take(2));
  }

  long u4() throws IOException {
    return numbers.getInt(take(4)) & 0xFFFF_FFFFL;
  }

  long u8() throws IOException {
    return numbers.getLong(take(8));
  }

  long id() throws IOException {
    return idBytes == Long.BYTES ? u8() : u4();
  }

  private int take(int count) throws IOException {
    if (filled - at < count) {
      start += at;
      at = 0;
      filled = (int) Math.max(0, Math.min(bytes.length, length - start));
      if (filled < count) {
        throw UnreadableDumpException.cutShort();
      }
      file.seek(start);
      file.readFully(bytes, 0, filled);
    }
    at += count;
    return at - count;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
