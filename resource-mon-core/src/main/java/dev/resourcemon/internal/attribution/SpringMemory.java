package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import java.util.List;

/**
 * Takes off a class's kept memory all that building Spring contexts can have kept, so that the rest
 * is certainly the class's own.
 */
final class SpringMemory implements Attribution {
  /** Less is not worth a list of classes. */
  private static final long LEAST_AMONG = 16_000_000;

  private final ContextOwned owned;
  private final List<SpooledClass> classes;

  /** By class: what its builds allocated, less what has been taken off for them. */
  private final long[] room;

  private long heap;

  SpringMemory(SpoolOutline outline) {
    owned = new ContextOwned(outline);
    classes = outline.classes;
    room = new long[classes.size()];
    for (int i = 0; i < room.length; i++) {
      room[i] = owned.allocated(i);
    }
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    int index = test.classIndex();
    if (room[index] > 0) {
      takeHeap(row, Column.CLASS_KEPT_HEAP_BYTES, index);
      take(row, Column.CLASS_KEPT_METASPACE_BYTES, owned.metaspace(index));
      // A context's threads, compiled code and libraries cannot be told from the class's.
      row.remove(Column.CLASS_KEPT_NATIVE_BYTES);
    }
    List<String> among = row.texts(Column.KEPT_AMONG_CLASSES);
    long before = heap;
    for (int i = index; among != null && i >= 0; i--) {
      if (room[i] > 0 && among.contains(classes.get(i).name())) {
        takeHeap(row, Column.KEPT_AMONG_BYTES, i);
      }
    }
    if (heap > before && row.figure(Column.KEPT_AMONG_BYTES) < LEAST_AMONG) {
      row.remove(Column.KEPT_AMONG_BYTES).setTexts(Column.KEPT_AMONG_CLASSES, null);
    }
  }

  @Override
  public void addToFork(Row row) {
    if (heap > 0) {
      row.setLong(Column.FORK_SPRING_HEAP_BYTES, heap);
    }
  }

  private void takeHeap(Row row, Column column, int index) {
    long taken = take(row, column, room[index]);
    room[index] -= taken;
    heap += taken;
  }

  private static long take(Row row, Column column, long most) {
    if (!row.has(column)) {
      return 0;
    }
    long kept = (long) row.figure(column);
    long taken = Math.min(kept, most);
    row.setLong(column, kept - taken);
    return taken;
  }
}
