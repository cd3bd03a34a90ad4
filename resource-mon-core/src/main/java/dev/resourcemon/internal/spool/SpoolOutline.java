package dev.resourcemon.internal.spool;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All of a spool but its tests. A row needs it first, since later records say what stayed. */
public final class SpoolOutline {
  private static final Moment[] MOMENTS = Moment.values();
  private static final Leak.Kind[] KINDS = Leak.Kind.values();

  /** In the order of their starts, as {@link SpooledTest#classIndex} counts them. */
  public final List<SpooledClass> classes = new ArrayList<>();

  /** All of them, those of the classes too, in order. */
  public final List<Checkpoint> checkpoints = new ArrayList<>();

  private final Map<String, List<Observation>> observations = new HashMap<>();
  private @Nullable SpooledClass open;
  private int damagedAtStart;

  private SpoolOutline() {}

  public static SpoolOutline read(InputStream in) throws IOException {
    SpoolOutline outline = new SpoolOutline();
    RecordScanner records = new RecordScanner(in);
    for (int type = records.nextRecord(); type >= 0; type = records.nextRecord()) {
      if (type == SpoolFormat.LEAK) {
        outline.addLeak(records);
      } else if (type == SpoolFormat.CHECKPOINT) {
        outline.addCheckpoint(records);
      } else if (type == SpoolFormat.OBSERVATION) {
        outline.addObservation(records);
      }
    }
    return outline;
  }

  /** In the order in which they were written. */
  public List<Observation> observations(String topic) {
    return observations.getOrDefault(topic, Collections.emptyList());
  }

  /** Null in a spool that has no classes. */
  public @Nullable SpooledClass classOf(SpooledTest test) {
    int index = test.classIndex();
    return index >= 0 && index < classes.size() ? classes.get(index) : null;
  }

  /** Negative if no checkpoint has the value. */
  public long highest(CheckpointValue value) {
    long highest = ABSENT;
    for (Checkpoint checkpoint : checkpoints) {
      highest = Math.max(highest, checkpoint.get(value));
    }
    return highest;
  }

  private void addLeak(RecordScanner records) {
    long kind = records.number();
    long owner = records.number();
    if (open != null && kind < KINDS.length) {
      String name = records.text();
      long[] numbers = records.hasMoreFields() ? records.values() : new long[0];
      open.leaks.add(new Leak(KINDS[(int) kind], name, owner, numbers));
    }
  }

  private void addCheckpoint(RecordScanner records) {
    long code = records.number();
    if (code >= MOMENTS.length) {
      return;
    }
    Moment moment = MOMENTS[(int) code];
    long millis = records.number();
    String name = records.className();
    Checkpoint checkpoint = new Checkpoint(moment, millis, records.values());
    checkpoints.add(checkpoint);
    if (moment == Moment.CLASS_START) {
      open = new SpooledClass(name, checkpoint);
      classes.add(open);
      damagedAtStart = records.damaged();
    } else if (open != null && (moment == Moment.CLASS_END || moment == Moment.CLASS_CUT_SHORT)) {
      // After damage, this end may be another class's.
      if (records.damaged() == damagedAtStart) {
        open.name = name;
        open.end = checkpoint;
      }
      open = null;
    }
  }

  private void addObservation(RecordScanner records) {
    String topic = records.text();
    long test = records.number();
    long millis = records.number();
    long[] numbers = records.values();
    List<String> texts = new ArrayList<>();
    while (records.hasMoreFields()) {
      texts.add(records.text());
    }
    observations
        .computeIfAbsent(topic, first -> new ArrayList<>())
        .add(new Observation(topic, test, classes.size() - 1, millis, numbers, texts));
  }
}
