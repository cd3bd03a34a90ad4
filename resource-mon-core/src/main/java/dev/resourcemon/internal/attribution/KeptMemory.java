package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * Puts into a row what its class kept: of the heap, the metaspace, direct buffers and native
 * memory.
 */
final class KeptMemory implements Attribution {
  /** The compiler's arenas and threads' stacks come and go by this much. */
  private static final long NATIVE_NOISE = 32_000_000;

  /** The collector's own tables grow with the heap, by up to this share. */
  private static final int TABLE_SHARE = 8;

  private final HeapHistory heap;
  private final KeptLevel metaspace;
  private final KeptLevel direct;
  private final List<Checkpoint> readings;

  /**
   * By reading: the native memory as it was last read before it, the least from it on, and the most
   * that lay beside the heap since it was last read.
   */
  private final IdentityHashMap<Checkpoint, long[]> natives = new IdentityHashMap<>();

  KeptMemory(List<Checkpoint> readings) {
    this.readings = readings;
    heap = new HeapHistory(readings);
    metaspace = new KeptLevel(CheckpointValue.METASPACE, readings);
    direct = new KeptLevel(CheckpointValue.DIRECT_BUFFERS, readings);
    long known = Numbers.ABSENT;
    long beside = 0;
    for (Checkpoint reading : readings) {
      known =
          reading.get(CheckpointValue.NATIVE) >= 0 ? reading.get(CheckpointValue.NATIVE) : known;
      beside =
          reading.get(CheckpointValue.NATIVE) >= 0
              ? besideHeap(reading)
              : Math.max(beside, besideHeap(reading));
      natives.put(reading, new long[] {known, known, beside});
    }
    long floor = Long.MAX_VALUE;
    for (int i = readings.size() - 1; i >= 0; i--) {
      long[] each = Objects.requireNonNull(natives.get(readings.get(i)));
      floor = Math.min(floor, each[0]);
      each[1] = floor;
    }
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    addTo(row, run.start, end);
  }

  @Override
  public void addToFork(Row row) {
    row.setIfKnown(Column.FORK_KEPT_HEAP_BYTES, heap.ofFork());
    row.setIfKnown(Column.FORK_HEAP_HIGH_BYTES, heap.high());
  }

  void addTo(Row row, Checkpoint start, Checkpoint end) {
    boolean checked = heap.isCheckedAfter(end);
    row.setIfKnown(Column.CLASS_KEPT_HEAP_BYTES, new KeptHeap(heap).of(start, end));
    long classes = metaspace.step(start, end);
    if (classes >= 0) {
      long certain = checked ? classes - unloadedLater(start, end, classes) : 0;
      row.setIfKnown(Column.CLASS_KEPT_METASPACE_BYTES, Kept.judge(classes, certain, classes));
    }
    long buffers = direct.step(start, end);
    if (buffers >= 0) {
      long certain = checked ? buffers - direct.laterGarbage(end) : 0;
      row.setIfKnown(Column.CLASS_KEPT_DIRECT_BYTES, Kept.judge(buffers, certain, buffers));
    }
    row.setIfKnown(Column.CLASS_KEPT_NATIVE_BYTES, keptNative(start, end));
  }

  /** Were all classes that were unloaded later this one's, they would have taken this much. */
  private long unloadedLater(Checkpoint start, Checkpoint end, long bytes) {
    long loaded =
        end.get(CheckpointValue.CLASSES_LOADED) - start.get(CheckpointValue.CLASSES_LOADED);
    long unloaded =
        readings.get(readings.size() - 1).get(CheckpointValue.CLASSES_UNLOADED)
            - end.get(CheckpointValue.CLASSES_UNLOADED);
    return loaded <= 0 || unloaded < 0 ? bytes : bytes * Math.min(unloaded, loaded) / loaded;
  }

  private static long besideHeap(Checkpoint reading) {
    return Math.max(0, reading.get(CheckpointValue.DIRECT_BUFFERS))
        + Math.max(0, reading.get(CheckpointValue.METASPACE));
  }

  private long keptNative(Checkpoint start, Checkpoint end) {
    long[] atStart = Objects.requireNonNull(natives.get(start));
    long[] atEnd = Objects.requireNonNull(natives.get(end));
    if (atStart[0] < 0
        || start.get(CheckpointValue.RESIDENT) < 0
        || end.get(CheckpointValue.RESIDENT) < 0) {
      return Numbers.ABSENT;
    }
    long resident = end.get(CheckpointValue.RESIDENT) - start.get(CheckpointValue.RESIDENT);
    // What a collection frees of earlier classes' buffers can stay resident, and then looks native.
    long freed = Math.max(0, atStart[2] - besideHeap(end));
    long step = Math.max(0, Math.min(atEnd[1] - atStart[0] - freed, resident));
    long noise = NATIVE_NOISE + Math.max(0, resident - step) / TABLE_SHARE;
    if (step >= 2 * noise) {
      return step;
    }
    boolean small =
        resident < 2 * NATIVE_NOISE
            || (end.get(CheckpointValue.NATIVE) >= 0 && step < 2 * NATIVE_NOISE);
    return small ? 0 : Numbers.ABSENT;
  }
}
