package dev.resourcemon.internal.heap;

import java.io.IOException;

/**
 * The second pass over a dump: each object's type, size and references. An object is its place in
 * the dump. The value of no field is kept.
 */
final class Graph extends Segments {
  /**
   * Sizes are counted in the JVM's alignment, so that an int holds that of any heap that we read.
   */
  static final int WORD_BYTES = 8;

  final Contents contents;
  final IdIndex index;
  final int count;

  /** Each object's first edge, type and size, side by side since they are needed together. */
  private final Ints objects;

  /** One for each field that holds a reference, and for each element that is not null. */
  private final Ints edges;

  private long allWords;

  Graph(Contents contents, Scratch scratch) throws IOException {
    super(contents.records);
    this.contents = contents;
    count = (int) (contents.ids.size() / 2);
    index = new IdIndex(contents.ids, scratch);
    objects = new Ints(scratch);
    edges = new Ints(scratch);
  }

  void read() throws IOException {
    visitAll();
    if (objects.size() != 3L * count) {
      throw new UnreadableDumpException("it changed while it was read");
    }
    objects.add((int) edges.size());
  }

  @Override
  void instance(long id, long classId, long bytes) throws IOException {
    Type type = contents.typeOf(classId);
    int[] offsets = type.layOut(records);
    if (type.isArray || bytes < type.dumpedBytes()) {
      throw UnreadableDumpException.damaged("an object does not fit its class");
    }
    int header = Math.min(16, contents.arrayHeaderBytes - Integer.BYTES);
    add(type, header + type.primitiveBytes() + (long) offsets.length * contents.referenceBytes);
    long start = in.position();
    for (int offset : offsets) {
      in.seek(start + offset);
      edges.add(index.find(in.id()));
    }
  }

  @Override
  void objectArray(long id, long classId, long length) throws IOException {
    Type type = contents.typeOf(classId);
    if (!type.isArray) {
      throw UnreadableDumpException.damaged("an array does not fit its class");
    }
    add(type, contents.arrayHeaderBytes + length * contents.referenceBytes);
    for (long i = 0; i < length; i++) {
      int target = index.find(in.id());
      if (target != IdIndex.NONE) {
        edges.add(target);
      }
    }
  }

  @Override
  void primitiveArray(long id, int code, long length) throws IOException {
    add(
        contents.types.get(code - Type.FIRST_PRIMITIVE),
        contents.arrayHeaderBytes + length * Type.width(code, in));
  }

  private void add(Type type, long bytes) throws IOException {
    long size = (bytes + WORD_BYTES - 1) / WORD_BYTES;
    allWords += size;
    if (allWords > Integer.MAX_VALUE) {
      throw new UnreadableDumpException("its objects take more than the limit of 17 GB");
    }
    objects.add((int) edges.size());
    objects.add(type.number);
    objects.add((int) size);
  }

  long allBytes() {
    return allWords * WORD_BYTES;
  }

  Type typeOf(int object) {
    return contents.types.get(objects.get(3L * object + 1));
  }

  int wordsOf(int object) {
    return objects.get(3L * object + 2);
  }

  /** An object's edges end where the next object's begin. */
  int firstEdge(int object) {
    return objects.get(3L * object);
  }

  /** Negative for null, and for a class. */
  int target(int edge) {
    return edges.get(edge);
  }
}
