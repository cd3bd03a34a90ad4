package dev.resourcemon.internal.spool;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.probe.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Walks over the whole records of a spool, and counts the damaged stretches between them. */
final class RecordScanner {
  private static final int FRAME_BYTES = SpoolFormat.PREFIX_BYTES + SpoolFormat.CHECKSUM_BYTES;

  private final InputStream in;
  private final byte[] buffer = new byte[2 * SpoolFormat.MAX_RECORD_BYTES];
  private final CRC32 checksum = new CRC32();

  /** An older release masked nothing, and a fork may lack some of Maven's variables. */
  private final Secrets secrets = Secrets.ofThisProcess();

  private String lastClass = "";
  private int filled;
  private int next;
  private int position;
  private int damaged;
  private long discarded;

  /** Refuses only a spool of a later release. A garbled header costs no record. */
  RecordScanner(InputStream in) throws IOException {
    this.in = in;
    if (has(SpoolFormat.HEADER_BYTES)
        && new String(buffer, 0, SpoolFormat.MAGIC.length(), US_ASCII).equals(SpoolFormat.MAGIC)) {
      int version = buffer[SpoolFormat.HEADER_BYTES - 1] & 0xFF;
      if (version > SpoolFormat.VERSION) {
        throw new IOException(
            "it has format " + version + ", which needs a later release of resource-mon");
      }
      next = SpoolFormat.HEADER_BYTES;
    }
  }

  int damaged() {
    return damaged;
  }

  /** How far into the stream the current record ends. */
  long recordEnd() {
    return discarded + next;
  }

  /** Moves to the next whole record, and returns its type, or -1 at the end. */
  int nextRecord() throws IOException {
    boolean skipping = false;
    for (; has(1); next++) {
      int body = wholeBody();
      if (body > 0) {
        position = next + SpoolFormat.PREFIX_BYTES;
        next += body + FRAME_BYTES;
        return buffer[position++];
      }
      damaged += skipping ? 0 : 1;
      skipping = true;
    }
    return -1;
  }

  private int wholeBody() throws IOException {
    if (!has(FRAME_BYTES)
        || buffer[next] != SpoolFormat.MARK_1
        || buffer[next + 1] != SpoolFormat.MARK_2) {
      return 0;
    }
    int body = intAt(next + 2);
    if (body <= 0 || body > SpoolFormat.MAX_RECORD_BYTES || !has(body + FRAME_BYTES)) {
      return 0;
    }
    checksum.reset();
    checksum.update(buffer, next + SpoolFormat.PREFIX_BYTES, body);
    return (int) checksum.getValue() == intAt(next + SpoolFormat.PREFIX_BYTES + body) ? body : 0;
  }

  private boolean has(int bytes) throws IOException {
    while (filled - next < bytes) {
      System.arraycopy(buffer, next, buffer, 0, filled - next);
      filled -= next;
      discarded += next;
      next = 0;
      int read = in.read(buffer, filled, buffer.length - filled);
      if (read < 0) {
        return false;
      }
      filled += read;
    }
    return true;
  }

  private int intAt(int at) {
    int value = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      value = (value << 8) | (buffer[at + i] & 0xFF);
    }
    return value;
  }

  /** Whether the current record has a field that has not been read. */
  boolean hasMoreFields() {
    return position < next - SpoolFormat.CHECKSUM_BYTES;
  }

  int int32() {
    position += Integer.BYTES;
    return intAt(position - Integer.BYTES);
  }

  long number() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte part = buffer[position++];
      value |= (long) (part & 0x7F) << shift;
      if (part >= 0) {
        return value;
      }
    }
  }

  TestName testName() {
    String testClass = rawText();
    // One object for a class's tests, so that those who get their rows see at once that it repeats.
    lastClass = testClass.equals(lastClass) ? lastClass : testClass;
    return new TestName(lastClass, rawText(), rawText(), number()).masked(secrets);
  }

  String className() {
    return secrets.maskName(rawText());
  }

  String text() {
    return secrets.mask(rawText());
  }

  private String rawText() {
    int length = (int) number();
    position += length;
    return new String(buffer, position - length, length, UTF_8);
  }

  long[] values() {
    long[] values = new long[(int) number()];
    position = unpack(buffer, position, values);
    return values;
  }

  /** For values that end the record, and that are seldom wanted. */
  PackedValues packedValues() {
    int count = (int) number();
    return new PackedValues(
        Arrays.copyOfRange(buffer, position, next - SpoolFormat.CHECKSUM_BYTES), count);
  }

  /** Returns the position after the last value. */
  private static int unpack(byte[] bytes, int from, long[] values) {
    int at = from;
    for (int i = 0; i < values.length; i++) {
      byte part = bytes[at++];
      long value = part & 0x7F;
      for (int shift = 7; part < 0; shift += 7) {
        part = bytes[at++];
        value |= (long) (part & 0x7F) << shift;
      }
      values[i] = value - 1;
    }
    return at;
  }

  /** Values as the spool holds them. */
  static final class PackedValues {
    private final byte[] bytes;
    private final int count;

    private PackedValues(byte[] bytes, int count) {
      this.bytes = bytes;
      this.count = count;
    }

    long[] unpacked() {
      long[] values = new long[count];
      unpack(bytes, 0, values);
      return values;
    }
  }
}
