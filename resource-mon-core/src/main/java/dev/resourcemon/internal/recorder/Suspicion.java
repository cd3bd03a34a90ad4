package dev.resourcemon.internal.recorder;

import static dev.resourcemon.internal.spool.CheckpointValue.ALLOCATED;
import static dev.resourcemon.internal.spool.CheckpointValue.COLLECTED_HEAP;
import static dev.resourcemon.internal.spool.CheckpointValue.DIRECT_BUFFERS;
import static dev.resourcemon.internal.spool.CheckpointValue.HEAP_USED;
import static dev.resourcemon.internal.spool.CheckpointValue.METASPACE;

import dev.resourcemon.internal.spool.CheckpointValue;
import org.jspecify.annotations.Nullable;

/** Says from a fork's checkpoints how much a collection could tell. It blames nobody. */
final class Suspicion {
  /** Kept memory is measured to within this. */
  static final long SMALL_BYTES = 3_000_000;

  /** A little under the least kept memory that makes a finding. */
  static final long LARGE_BYTES = 16_000_000;

  private long @Nullable [] measured;
  private long[] classStart = CheckpointValue.blank();
  private long leastHeap = Long.MAX_VALUE;
  private long largeRises;
  private long unconfirmed;

  void classStarted(long[] values) {
    classStart = values;
    if (HEAP_USED.get(values) >= 0) {
      leastHeap = Math.min(leastHeap, HEAP_USED.get(values));
    }
  }

  /** Takes the values after a collection of our own. */
  void measured(long[] values, boolean atClassEnd) {
    measured = values;
    long heap = COLLECTED_HEAP.get(values);
    leastHeap = Math.min(leastHeap, heap);
    if (!atClassEnd) {
      // The class that has started has not run yet, and this says better what was there before it.
      classStart = values;
      unconfirmed = 0;
      return;
    }
    long certain = heap - HEAP_USED.get(classStart);
    largeRises += certain >= LARGE_BYTES ? certain : 0;
    long possible =
        Math.min(
            heap - Math.max(0, COLLECTED_HEAP.get(classStart)),
            ALLOCATED.get(values) - ALLOCATED.get(classStart));
    unconfirmed = Math.max(Math.max(certain, possible), riseBesideHeap(classStart, values));
  }

  /** The most that can have been kept since the last collection of our own. */
  long doubt(long[] now) {
    long[] last = measured;
    if (last == null) {
      return HEAP_USED.get(now);
    }
    long heap =
        Math.min(
            HEAP_USED.get(now) - COLLECTED_HEAP.get(last),
            ALLOCATED.get(now) - ALLOCATED.get(last));
    return Math.max(heap, riseBesideHeap(last, now));
  }

  /** Whether the class has raised what ordinary collections leave, or what lies beside the heap. */
  boolean isStrong(long[] classEnd) {
    long heap = COLLECTED_HEAP.get(classEnd) - Math.max(0, COLLECTED_HEAP.get(classStart));
    return Math.max(heap, riseBesideHeap(classStart, classEnd)) >= LARGE_BYTES;
  }

  /**
   * The rise over the last class, until a second collection has seen it. JUnit still holds a
   * class's instance and its extensions when it says that the class has ended, and an object with a
   * finalizer outlives one collection.
   */
  long unconfirmed() {
    return unconfirmed;
  }

  /** How far the heap had grown at the last collection, other than by single classes. */
  long unexplained() {
    return measured == null ? 0 : COLLECTED_HEAP.get(measured) - leastHeap - largeRises;
  }

  private static long riseBesideHeap(long[] from, long[] to) {
    return Math.max(
        METASPACE.get(to) - METASPACE.get(from), DIRECT_BUFFERS.get(to) - DIRECT_BUFFERS.get(from));
  }
}
