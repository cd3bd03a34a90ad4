package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.death.HeldNote;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.heap.KnownHolder;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts what held a full heap on the row of the failure, and clears the classes that only fed it.
 */
final class HeldHeap implements Attribution {
  /** Not half, since a heap of arrays that just exceed G1's regions is full at that. */
  private static final double HELD_SHARE = 0.4;

  private final @Nullable HeldNote note;
  private final long limit;
  private final Set<String> feeders = new LinkedHashSet<>();
  private @Nullable String lastClass;
  private @Nullable String beforeFeeders;
  private boolean noted;

  HeldHeap(SpoolOutline outline, @Nullable HeldNote note) {
    this.note = note;
    limit = note == null ? 0 : outline.highest(CheckpointValue.HEAP_LIMIT);
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    if (note != null && test.sequence() == note.test && limit > 0) {
      noted = true;
      describe(row, note);
    }
    List<String> culprits = row.texts(Column.VICTIM_OF);
    if (noted && culprits != null && "heap".equals(row.text(Column.OUT_OF_MEMORY))) {
      List<String> left = new ArrayList<>(culprits);
      left.removeAll(feeders);
      row.setTexts(Column.VICTIM_OF, left.isEmpty() ? null : left);
    }
  }

  private void describe(Row row, HeldNote held) {
    // A single class that filled it may well be the one that plugged it in.
    if (feeders.size() < 2) {
      feeders.clear();
    }
    if (held.heapBytes < HELD_SHARE * limit) {
      row.setText(Column.HEAP_HOLDER, KnownHolder.NOTHING)
          .setLong(Column.HEAP_HELD_BYTES, held.heapBytes)
          .setTexts(Column.VICTIM_OF, null);
      return;
    }
    row.setText(Column.HEAP_HOLDER, held.known == null ? KnownHolder.OTHER : held.known)
        .setText(Column.HEAP_HELD_BY, held.chain)
        .setLong(Column.HEAP_HELD_BYTES, held.heldBytes);
    if (!feeders.isEmpty()) {
      row.setTexts(Column.HEAP_FED_BY, new ArrayList<>(feeders))
          .setText(Column.HEAP_GREW_AFTER, beforeFeeders);
    }
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    if (note == null || noted || !note.isPluggedIn) {
      return;
    }
    // Even if all the rest of the heap is this class's, most of what it kept is in the holder.
    boolean feeds =
        row.figure(Column.CLASS_KEPT_HEAP_BYTES) > 2.0 * (note.heapBytes - note.heldBytes);
    if (feeds && !run.name().isEmpty()) {
      beforeFeeders = feeders.isEmpty() ? lastClass : beforeFeeders;
      feeders.add(run.name());
    }
    lastClass = run.name().isEmpty() ? null : run.name();
  }
}
