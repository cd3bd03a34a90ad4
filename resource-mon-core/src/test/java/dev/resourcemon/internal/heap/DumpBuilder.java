package dev.resourcemon.internal.heap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a small HPROF file. A class is given as its name and its fields: "shop.Cart items next".
 */
public final class DumpBuilder {
  public static final long MILLIS = 5000;

  private final int idBytes;
  private final ByteArrayOutputStream records = new ByteArrayOutputStream();
  private final ByteArrayOutputStream objects = new ByteArrayOutputStream();
  private final Map<String, Long> classIds = new LinkedHashMap<>();
  private final Map<String, List<String>> fields = new HashMap<>();
  private final Map<String, Map<String, Long>> statics = new HashMap<>();
  private final Map<String, String> parents = new HashMap<>();
  private long lastId = 0x1000;
  private int threads;

  public DumpBuilder(int idBytes) {
    this.idBytes = idBytes;
  }

  long object(String type, long... references) {
    long id = newId();
    put(objects, 1, 0x21, idBytes, id, 4, 0, idBytes, classId(type));
    put(objects, 4, (long) references.length * idBytes);
    ids(objects, references);
    return id;
  }

  long array(long... elements) {
    long id = newId();
    put(objects, 1, 0x22, idBytes, id, 4, 0, 4, elements.length);
    ids(objects, classId("[Ljava.lang.Object;"));
    ids(objects, elements);
    return id;
  }

  long list(long... elements) {
    return object("java.util.ArrayList elementData", array(elements));
  }

  /** An array that takes this much of the heap, with its header. */
  public long bytes(int size) {
    long id = newId();
    put(objects, 1, 0x23, idBytes, id, 4, 0, 4, size - 16, 1, 8);
    objects.writeBytes("s3cret".repeat(size).substring(0, size - 16).getBytes(UTF_8));
    return id;
  }

  DumpBuilder extend(String type, String parent) {
    classId(type);
    classId(parent);
    parents.put(type.split(" ", -1)[0], parent.split(" ", -1)[0]);
    return this;
  }

  public DumpBuilder setStatic(String type, String field, long object) {
    classId(type);
    statics.computeIfAbsent(type, first -> new LinkedHashMap<>()).put(field, object);
    return this;
  }

  /** The classes of the frames, the innermost first. The innermost has the local variable. */
  DumpBuilder thread(long thread, long local, String... frames) {
    threads++;
    put(objects, 1, 0x08, idBytes, thread, 4, threads, 4, threads);
    put(objects, 1, 0x03, idBytes, local, 4, threads, 4, 0);
    ByteArrayOutputStream stack = new ByteArrayOutputStream();
    put(stack, 4, threads, 4, threads, 4, frames.length);
    for (String type : frames) {
      ByteArrayOutputStream frame = new ByteArrayOutputStream();
      long id = newId();
      ids(frame, id, name("run"), 0, 0);
      put(frame, 4, classId(type), 4, 1);
      record(records, 0x04, frame);
      ids(stack, id);
    }
    record(records, 0x05, stack);
    return this;
  }

  public byte[] build() {
    ByteArrayOutputStream heap = new ByteArrayOutputStream();
    classIds.forEach((type, id) -> describe(heap, type, id));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes("JAVA PROFILE 1.0.2\0".getBytes(UTF_8));
    put(file, 4, idBytes, 8, MILLIS);
    file.writeBytes(records.toByteArray());
    record(file, 0x1C, objects);
    record(file, 0x1C, heap);
    record(file, 0x2C, new ByteArrayOutputStream());
    return file.toByteArray();
  }

  private void describe(ByteArrayOutputStream heap, String type, long id) {
    put(heap, 1, 0x20, idBytes, id, 4, 0);
    ids(heap, classIds.getOrDefault(parents.get(type), 0L), 0, 0, 0, 0, 0);
    Map<String, Long> own = statics.getOrDefault(type, Map.of());
    put(heap, 4, 0, 2, 0, 2, own.size());
    own.forEach((field, value) -> put(heap, idBytes, name(field), 1, 2, idBytes, value));
    List<String> names = fields.getOrDefault(type, List.of());
    put(heap, 2, names.size());
    names.forEach(field -> put(heap, idBytes, name(field), 1, 2));
  }

  private long classId(String described) {
    List<String> words = new ArrayList<>(List.of(described.split(" ", -1)));
    String type = words.remove(0);
    if (!words.isEmpty()) {
      fields.put(type, words);
    }
    return classIds.computeIfAbsent(
        type,
        first -> {
          long id = newId();
          ByteArrayOutputStream load = new ByteArrayOutputStream();
          put(load, 4, id, idBytes, id, 4, 0, idBytes, name(type.replace('.', '/')));
          record(records, 0x02, load);
          return id;
        });
  }

  private long name(String text) {
    long id = newId();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    ids(body, id);
    body.writeBytes(text.getBytes(UTF_8));
    record(records, 0x01, body);
    return id;
  }

  private long newId() {
    lastId += 16;
    return lastId;
  }

  private void ids(ByteArrayOutputStream out, long... ids) {
    for (long id : ids) {
      put(out, idBytes, id);
    }
  }

  private static void record(ByteArrayOutputStream out, int tag, ByteArrayOutputStream body) {
    put(out, 1, tag, 4, 0, 4, body.size());
    out.writeBytes(body.toByteArray());
  }

  /** Pairs of a width and a value. */
  private static void put(ByteArrayOutputStream out, long... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      for (long shift = 8 * (pairs[i] - 1); shift >= 0; shift -= 8) {
        out.write((int) (pairs[i + 1] >>> shift));
      }
    }
  }
}
