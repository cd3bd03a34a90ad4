package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.SpooledClass;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs made-up classes on a model of a generational heap, and writes their spool. Sizes are MB. */
final class ModelFork {
  static final long MB = 1_000_000;

  private final Path file;
  private final SpoolWriter spool;
  private final long young;
  private long live = 10;
  private long oldGarbage;
  private long sinceCollection = 12;
  private long allocated = 22;
  private long collections;
  private long collected = -1;
  private int collector;
  private int classes;
  private boolean exited;
  private Moment last = Moment.COLLECTION;

  long slack;

  /** As releases wrote it that collected only at the fork's end. */
  boolean older;

  ModelFork(Path folder, long young) throws IOException {
    this.young = young;
    file = Files.createTempFile(folder, "model", ".spool");
    spool = new SpoolWriter(file.toFile(), "17");
  }

  ModelFork run(int keeps, int fixture, int churns) {
    return run(keeps, fixture, churns, Moment.CLASS_END);
  }

  /** The fixture lives as long as the class, and so is promoted if there is a collection. */
  ModelFork run(int keeps, int fixture, int churns, Moment end) {
    String name = String.valueOf((char) ('A' + classes++));
    write(Moment.CLASS_START, name);
    long promoted = 0;
    for (int step = 1; step <= fixture + keeps + churns; step++) {
      boolean kept = step > fixture && step <= fixture + keeps;
      live += kept ? 1 : 0;
      sinceCollection += kept ? 0 : 1;
      allocated++;
      if (allocated % young == 0) {
        promoted = Math.min(step, fixture);
        collect(0, promoted);
        write(Moment.COLLECTION, "");
      }
    }
    oldGarbage += promoted;
    write(end, name);
    return this;
  }

  /** Changes what is live between classes, as a suite's fixture or a framework does. */
  ModelFork between(int change) {
    live += change;
    allocated += Math.max(0, change);
    oldGarbage += Math.max(0, -change);
    last = Moment.COLLECTION;
    return this;
  }

  ModelFork measure() {
    if (last != Moment.CLASS_END || older) {
      write(Moment.COLLECTION, "");
    }
    oldGarbage = Math.min(oldGarbage, slack);
    collect(2, 0);
    if (!older) {
      write(Moment.MEASURED, "");
    }
    return this;
  }

  private void collect(int by, long fixture) {
    collected = live + fixture + oldGarbage;
    collector = by;
    sinceCollection = fixture;
    collections++;
  }

  private void write(Moment moment, String name) {
    long[] values = CheckpointValue.blank();
    CheckpointValue.ALLOCATED.set(values, allocated * MB);
    CheckpointValue.HEAP_USED.set(values, (live + oldGarbage + sinceCollection) * MB);
    CheckpointValue.COLLECTIONS.set(values, collections);
    CheckpointValue.COLLECTED_HEAP.set(values, collected * MB);
    CheckpointValue.COLLECTED_BY.set(values, collector);
    CheckpointValue.COLLECTED_SLACK.set(values, slack * MB);
    CheckpointValue.TIME_COLLECTING.set(values, older ? -1 : 0);
    last = moment;
    spool.checkpoint(moment, 0, name, values);
  }

  /** The fork's last collection, which always has a checkpoint before it. */
  ModelFork exit() {
    last = Moment.COLLECTION;
    exited = true;
    return measure();
  }

  /** Ends the fork, and returns each class's last row. */
  List<Row> rows() throws IOException {
    if (!exited) {
      write(Moment.COLLECTION, "");
    }
    write(Moment.FORK_END, "");
    spool.close();
    try (InputStream in = Files.newInputStream(file)) {
      SpoolOutline outline = SpoolOutline.read(in);
      KeptMemory kept = new KeptMemory(outline.checkpoints, outline.classes);
      List<Row> rows = new ArrayList<>();
      for (SpooledClass run : outline.classes) {
        rows.add(new Row());
        kept.addTo(rows.get(rows.size() - 1), run, run.end());
      }
      kept.addToFork(rows.get(rows.size() - 1));
      return rows;
    }
  }
}
