package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.death.HeldNote;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.sampler.StoredSamples;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a fork's rows, in their order, what was only known when a class or the fork had ended.
 */
public final class Attributions {
  private final SpoolOutline outline;
  private final List<Attribution> all = new ArrayList<>();

  /** For one fork by itself, which may still be running. */
  public Attributions(SpoolOutline outline, StoredSamples samples) {
    this(outline, samples, new SpringHistory(), null);
  }

  /** Each may read what those before it have put into the row. */
  public Attributions(
      SpoolOutline outline, StoredSamples samples, SpringHistory spring, @Nullable HeldNote held) {
    this.outline = outline;
    all.add(new ForkTimes(outline, samples.endMillis()));
    all.add(new LimitUse(outline, samples));
    all.add(new Peaks(samples));
    all.add(new LeakAttribution(outline));
    all.add(new ChildAttribution(outline.classes, samples));
    all.add(new KeptMemory(outline.checkpoints, outline.classes));
    all.add(new HeapLead(outline));
    all.add(new SpringMemory(outline));
    all.add(new SpringAttribution(outline, spring));

    all.add(new DiskLeft(outline));
    all.add(new Victims(outline));
    all.add(new HeldHeap(outline, held));
  }

  /** The next test is null for the fork's last. */
  public void addTo(Row row, SpooledTest test, @Nullable SpooledTest next) {
    for (Attribution each : all) {
      each.addToTest(row, test);
    }
    SpooledClass run = outline.classOf(test);
    Checkpoint end = run == null ? null : run.end();
    if (run != null && end != null && (next == null || next.classIndex() != test.classIndex())) {
      row.setText(Column.ENDED_CLASS, run.name().isEmpty() ? null : run.name());
      for (Attribution each : all) {
        each.addToClass(row, test, run, end);
      }
    }
    if (next == null && !outline.classes.isEmpty()) {
      for (Attribution each : all) {
        each.addToFork(row);
      }
    }
  }
}
