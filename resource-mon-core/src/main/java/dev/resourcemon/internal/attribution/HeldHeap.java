package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.catalog.Resource;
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
  private @Nullable String beforeFeeders;

  HeldHeap(SpoolOutline outline, @Nullable HeldNote note) {
    this.note = note;
    limit = note == null ? 0 : outline.highest(CheckpointValue.HEAP_LIMIT);
    // Now, since a test can crawl in a full heap long before one fails.
    if (note != null && note.isPluggedIn && note.heapBytes >= HELD_SHARE * limit) {
      findFeeders(outline, note);
    }
  }

  private void findFeeders(SpoolOutline outline, HeldNote held) {
    KeptMemory kept = new KeptMemory(outline.checkpoints, outline.classes);
    String previous = "";
    for (int i = 0; i < Math.min(held.classesEnded, outline.classes.size()); i++) {
      SpooledClass run = outline.classes.get(i);
      Checkpoint end = run.end();
      Row figures = new Row();
      if (end != null && !run.name().isEmpty()) {
        kept.addTo(figures, run, end);
      }
      // Even if all the rest of the heap is this class's, most of what it kept is in the holder.
      if (figures.figure(Column.CLASS_KEPT_HEAP_BYTES) > 2.0 * (held.heapBytes - held.heldBytes)) {
        beforeFeeders = feeders.isEmpty() && !previous.isEmpty() ? previous : beforeFeeders;
        feeders.add(run.name());
      }
      previous = run.name();
    }
    // A single class that filled it may well be the one that plugged it in.
    if (feeders.size() < 2) {
      feeders.clear();
    }
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    if (note != null && test.sequence() == note.test && limit > 0) {
      describe(row, note);
    }
    List<String> culprits = row.texts(Column.VICTIM_OF);
    if (culprits != null && Resource.HEAP.key().equals(row.text(Column.LACKED))) {
      List<String> left = new ArrayList<>(culprits);
      left.removeAll(feeders);
      row.setTexts(Column.VICTIM_OF, left.isEmpty() ? null : left);
    }
  }

  private void describe(Row row, HeldNote held) {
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
}
