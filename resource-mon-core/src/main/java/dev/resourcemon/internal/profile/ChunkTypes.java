package dev.resourcemon.internal.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The types of a recording's chunk, which give the layout of its events and constants. */
final class ChunkTypes {
  /** An event's type, a constant's, or a primitive, which has no fields. */
  static final class Type {
    final String name;
    final List<Field> fields = new ArrayList<>();

    Type(String name) {
      this.name = name;
    }
  }

  /** A pooled field holds the id of a constant in place of its value. */
  static final class Field {
    final long type;
    final boolean pooled;
    final boolean array;

    Field(Map<String, String> attributes) {
      type = Long.parseLong(attributes.getOrDefault("class", ""));
      pooled = "true".equals(attributes.get("constantPool"));
      array = "1".equals(attributes.get("dimension"));
    }
  }

  private final Map<Long, Type> types = new HashMap<>();
  private final List<String> words = new ArrayList<>();
  private final ByteBuffer chunk;

  /** Reads the metadata event at the buffer's position: a list of words, then a tree of them. */
  ChunkTypes(ByteBuffer chunk) {
    this.chunk = chunk;
    // Its size, type, time, duration and id.
    for (int i = 0; i < 5; i++) {
      readNumber(chunk);
    }
    for (long left = readNumber(chunk); left > 0; left--) {
      words.add(readWord());
    }
    readElement(null);
  }

  Type get(long id) throws IOException {
    Type type = types.get(id);
    if (type == null) {
      throw new IOException("it has a value of an unknown type");
    }
    return type;
  }

  /** Seven bits a byte, the lowest first, and eight in the ninth. */
  static long readNumber(ByteBuffer chunk) {
    long number = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      byte next = chunk.get();
      number |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return number;
      }
    }
    return number | (chunk.get() & 0xffL) << 56;
  }

  private String readWord() {
    byte encoding = chunk.get();
    int length = encoding < ChunkTexts.UTF_8 ? 0 : Math.toIntExact(readNumber(chunk));
    if (encoding != ChunkTexts.CHARS) {
      chunk.position(chunk.position() + length);
      return new String(
          chunk.array(), chunk.arrayOffset() + chunk.position() - length, length, UTF_8);
    }
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < length; i++) {
      word.append((char) readNumber(chunk));
    }
    return word.toString();
  }

  private void readElement(@Nullable Type parent) {
    String kind = nextWord();
    Map<String, String> attributes = new HashMap<>();
    for (long left = readNumber(chunk); left > 0; left--) {
      attributes.put(nextWord(), nextWord());
    }
    Type type = null;
    if (kind.equals("class")) {
      type = new Type(attributes.getOrDefault("name", ""));
      types.put(Long.valueOf(attributes.getOrDefault("id", "")), type);
    } else if (kind.equals("field") && parent != null) {
      parent.fields.add(new Field(attributes));
    }
    for (long left = readNumber(chunk); left > 0; left--) {
      readElement(type);
    }
  }

  private String nextWord() {
    return words.get(Math.toIntExact(readNumber(chunk)));
  }
}
