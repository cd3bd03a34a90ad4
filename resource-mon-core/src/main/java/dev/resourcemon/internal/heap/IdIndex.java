package dev.resourcemon.internal.heap;

import java.io.IOException;

/** Finds the place of an id in a list of them: a hash table outside the heap. */
final class IdIndex {
  static final int NONE = -1;

  private final Ints ids;

  /** Each is one more than a place, so that zero is free. */
  private final Ints slots;

  private final long mask;

  /** Of equal ids, the first counts. */
  IdIndex(Ints ids, Scratch scratch) throws IOException {
    this.ids = ids;
    long count = ids.size() / 2;
    mask = Long.highestOneBit(3 * count + 2) - 1;
    slots = Ints.zeros(scratch, mask + 1);
    for (int place = 0; place < count; place++) {
      long slot = slotOf(ids.getLong(place));
      if (slots.get(slot) == 0) {
        slots.set(slot, place + 1);
      }
    }
  }

  int find(long id) {
    return id == 0 ? NONE : slots.get(slotOf(id)) - 1;
  }

  /** Ids are addresses. Neighbours try neighbouring slots first, which spares the CPU's caches. */
  private long slotOf(long id) {
    long step = ((id * 0x9E37_79B9_7F4A_7C15L) >>> 32) | 1;
    for (long slot = (id >>> 4) & mask; ; slot = (slot + step) & mask) {
      int taken = slots.get(slot);
      if (taken == 0 || ids.getLong(taken - 1) == id) {
        return slot;
      }
    }
  }
}
