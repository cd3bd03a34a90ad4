package dev.resourcemon.internal.heap;

import java.io.IOException;
import java.nio.IntBuffer;
import java.util.Arrays;

/** A list of ints, or of longs as pairs of them, outside the heap. */
final class Ints {
  private static final int SHIFT = 18;
  private static final int MASK = (1 << SHIFT) - 1;

  private final Scratch scratch;
  private IntBuffer[] chunks = new IntBuffer[0];
  private long size;

  Ints(Scratch scratch) {
    this.scratch = scratch;
  }

  static Ints zeros(Scratch scratch, long count) throws IOException {
    Ints ints = new Ints(scratch);
    ints.resize(count);
    return ints;
  }

  long size() {
    return size;
  }

  /** What a smaller size had cut off comes back as it was. */
  void resize(long count) throws IOException {
    while (count > (long) chunks.length << SHIFT) {
      chunks = Arrays.copyOf(chunks, chunks.length + 1);
      chunks[chunks.length - 1] = scratch.take(1 << SHIFT);
    }
    size = count;
  }

  int get(long index) {
    return chunks[(int) (index >>> SHIFT)].get((int) index & MASK);
  }

  void set(long index, int value) {
    chunks[(int) (index >>> SHIFT)].put((int) index & MASK, value);
  }

  void add(int value) throws IOException {
    resize(size + 1);
    set(size - 1, value);
  }

  int removeLast() {
    return get(--size);
  }

  long getLong(long index) {
    return ((long) get(2 * index) << 32) | (get(2 * index + 1) & 0xFFFF_FFFFL);
  }

  void addLong(long value) throws IOException {
    add((int) (value >>> 32));
    add((int) value);
  }
}
