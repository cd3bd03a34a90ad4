package dev.resourcemon.internal.profile;

import static dev.resourcemon.internal.profile.ChunkTypes.readNumber;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.probe.Secrets;
import dev.resourcemon.internal.profile.ChunkTypes.Field;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Overwrites with stars the texts that a filtered chunk must not have: the pooled strings of the
 * events that were removed, and secrets in names and paths. No text changes its size.
 */
final class ChunkTexts {
  static final byte UTF_8 = 3;
  static final byte CHARS = 4;
  private static final byte POOLED = 2;
  private static final String STRING = "java.lang.String";

  private final ByteBuffer chunk;
  private final ChunkTypes types;
  private final Secrets secrets;

  /** The ids of the pooled strings that are in use, and whether each may hold a secret. */
  private final Map<Long, Boolean> used = new HashMap<>();

  /** The id of each pooled string, and where it is. */
  private final List<long[]> pooled = new ArrayList<>();

  ChunkTexts(ByteBuffer chunk, ChunkTypes types, Secrets secrets) {
    this.chunk = chunk;
    this.types = types;
    this.secrets = secrets;
  }

  /** Takes a kept event, whose fields are at the buffer's position. */
  void event(long typeId) throws IOException {
    ChunkTypes.Type type = types.get(typeId);
    // The fork has masked our own marks, and has spared the names of classes in them.
    value(type, !type.name.startsWith("resourcemon."));
  }

  /** Takes a block of constants, whose flags are at the buffer's position. */
  void constants() throws IOException {
    chunk.get();
    for (long pools = readNumber(chunk); pools > 0; pools--) {
      ChunkTypes.Type type = types.get(readNumber(chunk));
      boolean isString = type.name.equals(STRING);
      // A symbol is the name of a class or a method.
      boolean masked = !isString && !type.name.equals("jdk.types.Symbol");
      for (long left = readNumber(chunk); left > 0; left--) {
        long id = readNumber(chunk);
        if (isString) {
          pooled.add(new long[] {id, chunk.position()});
        }
        value(type, masked);
      }
    }
  }

  /** Only now is it known which strings are in use. */
  void finish() {
    for (long[] string : pooled) {
      Boolean masked = used.get(string[0]);
      chunk.position((int) string[1]);
      text(masked == null || masked, masked == null);
    }
  }

  private void value(ChunkTypes.Type type, boolean masked) throws IOException {
    for (Field field : type.fields) {
      ChunkTypes.Type inner = types.get(field.type);
      for (long left = field.array ? readNumber(chunk) : 1; left > 0; left--) {
        if (!field.pooled) {
          value(inner, masked);
        } else if (inner.name.equals(STRING)) {
          used.merge(readNumber(chunk), masked, Boolean::logicalOr);
        } else {
          readNumber(chunk);
        }
      }
    }
    if (type.fields.isEmpty()) {
      primitive(type.name, masked);
    }
  }

  private void primitive(String type, boolean masked) {
    switch (type) {
      case STRING:
        text(masked, false);
        break;
      case "boolean":
      case "byte":
        chunk.get();
        break;
      case "float":
        chunk.getFloat();
        break;
      case "double":
        chunk.getDouble();
        break;
      default:
        readNumber(chunk);
    }
  }

  private void text(boolean masked, boolean whole) {
    byte encoding = chunk.get();
    if (encoding == POOLED) {
      used.merge(readNumber(chunk), masked, Boolean::logicalOr);
    }
    if (encoding <= POOLED) {
      return;
    }
    int length = Math.toIntExact(readNumber(chunk));
    int start = chunk.position();
    StringBuilder text = new StringBuilder();
    while ((encoding == CHARS ? text.length() : chunk.position() - start) < length) {
      text.append(readChar(encoding));
    }
    BitSet secret = masked && !whole ? secrets.find(text.toString()) : null;
    if (secret == null && !whole) {
      return;
    }
    chunk.position(start);
    for (int i = 0; i < text.length(); i++) {
      int from = chunk.position();
      readChar(encoding);
      if (secret == null || secret.get(i)) {
        star(from, chunk.position(), encoding);
      }
    }
  }

  private char readChar(byte encoding) {
    if (encoding == CHARS) {
      return (char) readNumber(chunk);
    }
    int lead = chunk.get() & 0xff;
    int more = encoding != UTF_8 || lead < 0xc0 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    int code = more == 0 ? lead : lead & (0x3f >> more);
    for (; more > 0 && (chunk.get(chunk.position()) & 0xc0) == 0x80; more--) {
      code = code << 6 | (chunk.get() & 0x3f);
    }
    return (char) code;
  }

  /** A character that is a number stays one number, padded to its width. */
  private void star(int from, int to, byte encoding) {
    for (int at = from; at < to; at++) {
      int padded = (at == from ? '*' : 0) | (at < to - 1 ? 0x80 : 0);
      chunk.put(at, (byte) (encoding == CHARS ? padded : '*'));
    }
  }
}
