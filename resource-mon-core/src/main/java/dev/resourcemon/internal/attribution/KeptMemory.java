package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.jvm.Collector;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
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

  private final KeptBounds heap;
  private final KeptBounds metaspace;
  private final KeptBounds direct;
  private final KeptAmong among;
  private final List<Checkpoint> readings;
  private final List<SpooledClass> classes;

  /**
   * By reading: the native memory as it was last read before it, the least from it on, and the most
   * that lay beside the heap since it was last read.
   */
  private final IdentityHashMap<Checkpoint, long[]> natives = new IdentityHashMap<>();

  KeptMemory(List<Checkpoint> readings, List<SpooledClass> classes) {
    this.readings = readings;
    this.classes = classes;
    Checkpoint lastEnd = null;
    for (SpooledClass run : classes) {
      lastEnd = run.name().isEmpty() ? lastEnd : run.end();
    }
    heap = new KeptBounds(MemoryKind.HEAP, readings, lastEnd);
    metaspace = new KeptBounds(MemoryKind.METASPACE, readings, lastEnd);
    direct = new KeptBounds(MemoryKind.DIRECT, readings, lastEnd);
    among = new KeptAmong(heap, classes);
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
    addTo(row, run, end);
  }

  void addTo(Row row, SpooledClass run, Checkpoint end) {
    // What a class was using when its fork died is not kept.
    if (!run.isTornDown()) {
      return;
    }
    row.setIfKnown(Column.CLASS_KEPT_HEAP_BYTES, heap.figure(run.start, end));
    if (heap.knows(run.start) && heap.knows(end)) {
      row.setLong(Column.CLASS_KEPT_HEAP_MAX_BYTES, heap.most(run.start, end));
    }
    row.setIfKnown(Column.CLASS_KEPT_METASPACE_BYTES, metaspace.figure(run.start, end));
    row.setIfKnown(Column.CLASS_KEPT_DIRECT_BYTES, direct.figure(run.start, end));
    row.setIfKnown(Column.CLASS_KEPT_NATIVE_BYTES, keptNative(run.start, end));
    among.addTo(row, run);
  }

  @Override
  public void addToFork(Row row) {
    Checkpoint last = readings.get(readings.size() - 1);
    if (last.moment == Moment.FORK_END) {
      row.setIfKnown(Column.FORK_KEPT_HEAP_BYTES, heap.figure(classes.get(0).start, last));
    }
    long high = Numbers.ABSENT;
    for (Checkpoint reading : readings) {
      if (Collector.of(reading.get(CheckpointValue.COLLECTED_BY)).coversWholeHeap()) {
        high = Math.max(high, reading.get(CheckpointValue.COLLECTED_HEAP));
      }
    }
    row.setIfKnown(Column.FORK_HEAP_HIGH_BYTES, high);
    row.setNanos(Column.FORK_COLLECT_S, last.get(CheckpointValue.TIME_COLLECTING));
  }

  private static long besideHeap(Checkpoint reading) {
    return Math.max(0, reading.get(CheckpointValue.DIRECT_BUFFERS))
        + Math.max(0, reading.get(CheckpointValue.METASPACE));
  }

  long keptNative(Checkpoint start, Checkpoint end) {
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
