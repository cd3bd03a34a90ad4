package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The worst few tests or classes of a session by one yardstick. */
public final class Finding {
  private static final int WORST = 5;

  /** The yardsticks, in their usual order. Below its floor a test or a class is no news. */
  public enum Kind {
    CRASH("Crashed", Scope.FAULT, null, 1),
    OUT_OF_MEMORY("Out of memory", Scope.FAULT, null, 1),
    KEPT_HEAP("Kept heap", Scope.FAULT, RowValue.KEPT_HEAP, 20e6),
    KEPT_METASPACE("Kept metaspace", Scope.FAULT, RowValue.KEPT_METASPACE, 16e6),
    KEPT_OFF_HEAP("Kept off-heap", Scope.FAULT, RowValue.KEPT_OFF_HEAP, 20e6),
    THREADS("Leaked threads", Scope.FAULT, null, 1),
    /** The first test to open a socket or a selector makes the JDK keep a few. */
    DESCRIPTORS("Left open", Scope.FAULT, null, 5),
    LEFT_ON_DISK("Left on disk", Scope.FAULT, RowValue.LEFT_ON_DISK, 10e6),
    LEFT_RUNNING("Left running", Scope.FAULT, null, 1),
    SLOW("Slowest", Scope.TEST, RowValue.DURATION, 0.1),
    SETUP("Class set-up", Scope.CLASS, RowValue.SETUP, 0.25),
    BETWEEN("Between tests", Scope.CLASS, RowValue.BEFORE_TEST, 0.5),
    TEARDOWN("Class tear-down", Scope.CLASS, RowValue.TEARDOWN, 0.25),
    ALLOCATION("Most allocated", Scope.TEST, RowValue.ALLOCATED, 5e6),
    PEAK("Peak memory", Scope.TEST, RowValue.PEAK_RISE, 200e6),
    WRITES("Most written", Scope.TEST, RowValue.WRITTEN, 10e6),
    MEMORY("Memory taken", Scope.TEST, RowValue.MEMORY_TAKEN, 50e6),
    DISK("Disk taken", Scope.TEST, RowValue.DISK_TAKEN, 50e6),
    HEADROOM("Headroom", Scope.SESSION, null, 0);

    private final String title;
    final Scope scope;
    final @Nullable RowValue figure;
    private final double floor;

    Kind(String title, Scope scope, @Nullable RowValue figure, double floor) {
      this.title = title;
      this.scope = scope;
      this.figure = figure;
      this.floor = floor;
    }

    public String title() {
      return title;
    }

    public double floor() {
      return floor;
    }

    /** Whether each entry is a fault, rather than the top of a ranking. */
    public boolean isFault() {
      return scope == Scope.FAULT;
    }

    boolean isTime() {
      return figure != null && figure.type() == Column.Type.SECONDS;
    }

    String amount(double size) {
      return isTime() ? Formats.seconds(size) : Formats.bytes((long) size);
    }
  }

  /** A fault, or what a ranking ranks. */
  enum Scope {
    FAULT,
    TEST,
    CLASS,
    SESSION
  }

  private final Kind kind;
  private final List<Entry> worst = new ArrayList<>();
  private long count;

  Finding(Kind kind) {
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** The worst first. */
  public List<Entry> entries() {
    return worst;
  }

  /** How many reach the floor, listed or not. */
  public long count() {
    return count;
  }

  /** For a ranking of tests. It makes an entry only for one that is listed. */
  void consider(TestRun test, Row row) {
    RowValue figure = Objects.requireNonNull(kind.figure);
    double size = figure.chargedTo(row);
    if (!(size >= kind.floor)) {
      return;
    }
    if (worst.size() == WORST && size <= worst.get(WORST - 1).size) {
      count++;
    } else {
      add(Entry.ofTest(test, size, kind.amount(size), ""));
    }
  }

  void add(Entry entry) {
    count++;
    int rank = worst.size();
    while (rank > 0 && entry.isWorseThan(worst.get(rank - 1))) {
      rank--;
    }
    worst.add(rank, entry);
    if (worst.size() > WORST) {
      worst.remove(WORST);
    }
  }
}
