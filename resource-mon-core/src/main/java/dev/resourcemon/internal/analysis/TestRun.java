package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.LeakList;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What is kept of one test row. Absent text is empty, and an absent number is NaN. */
public final class TestRun implements Comparable<TestRun> {
  private static final RowValue[] FIGURES = RowValue.values();

  private static final int CHARACTERS_PER_WEIGHT = 150;

  /** In the cost of a test, this many bytes count as much as a second. */
  private static final double BYTES_PER_SECOND = 100e6;

  /** The class, or pytest's file and class. With {@link #member} after it, it is the test's id. */
  public final String owner;

  /** The rest of the id, from its {@code #} or {@code ::}. */
  public final String member;

  /** Empty where it says no more than the id. */
  public final String displayName;

  /** Maven's module, or pytest's file. */
  public final String module;

  public final String execution;
  public final String fork;
  public final String outcome;
  public final int attempt;

  /** Its number in its fork, by which a recording knows it; -1 unless it was profiled. */
  public final int sequence;

  public final boolean overlapped;

  /** The row's timestamp, or 0. */
  public final long end;

  /** -1 where it is not known. */
  public final int leakedThreads;

  /** Their names, in groups. */
  public final String leakedNames;

  /** How many ordinary tests' worth of memory this one takes. */
  final int weight;

  /** Floats have the digits that people read, in half the memory. */
  private final float[] values;

  private final float cost;

  /** It shares the names that it has in common with the test before it. */
  TestRun(Row row, @Nullable TestRun before, NamePool names, IgnoreRules ignored) {
    String id = String.valueOf(row.text(Column.TEST_NODEID));
    int hash = id.indexOf('#');
    int colons = id.indexOf("::");
    boolean pytest = colons >= 0 && (hash < 0 || colons < hash);
    int split = hash < 0 ? id.length() : hash;
    String moduleName = row.text(Column.MODULE);
    if (pytest) {
      int arguments = id.indexOf('[', colons);
      split = id.lastIndexOf("::", arguments < 0 ? id.length() : arguments);
      moduleName = moduleName == null ? id.substring(0, colons) : moduleName;
    }
    owner = names.shared(id.substring(0, split), before == null ? "" : before.owner);
    member = names.own(id.substring(split));
    displayName = names.own(unlessIn(id, row.text(Column.DISPLAY_NAME)));
    module = names.shared(moduleName, before == null ? "" : before.module);
    execution = names.shared(row.text(Column.EXECUTION), before == null ? "" : before.execution);
    fork = names.shared(row.text(Column.FORK_ID), before == null ? "" : before.fork);
    outcome = names.shared(row.text(Column.OUTCOME), before == null ? "" : before.outcome);
    Number attemptNumber = row.number(Column.ATTEMPT);
    attempt = attemptNumber == null ? 1 : attemptNumber.intValue();
    sequence = Boolean.TRUE.equals(row.flag(Column.PROFILED)) ? sequenceOf(row) : -1;
    overlapped = RowValue.isOverlapped(row);
    Number timestamp = row.number(Column.TIMESTAMP);
    end = timestamp == null ? 0 : timestamp.longValue();
    LeakList leaked = LeakKind.of(Finding.THREADS).ofTest(row, ignored);
    leakedThreads = leaked == null ? -1 : (int) leaked.count;
    leakedNames = leaked == null || leaked.count == 0 ? "" : names.own(leaked.groups().inFull());
    weight = 1 + names.takeNewCharacters() / CHARACTERS_PER_WEIGHT;
    // The last figures come from the sampler, and a short test has none of them.
    int known = FIGURES.length;
    while (known > 0 && Double.isNaN(FIGURES[known - 1].of(row))) {
      known--;
    }
    values = new float[known];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) FIGURES[i].of(row);
    }
    if (row.has(Column.LEAKED_FD_TARGETS) && !Double.isNaN(RowValue.DESCRIPTORS.of(row))) {
      LeakList open = LeakKind.of(Finding.DESCRIPTORS).ofTest(row, ignored);
      values[Arrays.asList(FIGURES).indexOf(RowValue.DESCRIPTORS)] =
          open == null ? Float.NaN : (float) open.count;
    }
    cost = (float) cost();
  }

  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  public double get(RowValue figure) {
    return figure.ordinal() < values.length ? values[figure.ordinal()] : Double.NaN;
  }

  public String id() {
    return owner + member;
  }

  boolean failed() {
    return outcome.equals("failed") || outcome.equals("error");
  }

  boolean crashed() {
    return outcome.equals("crashed");
  }

  /** The cheaper test comes first. */
  @Override
  public int compareTo(TestRun other) {
    return Float.compare(cost, other.cost);
  }

  private double cost() {
    double seconds =
        positive(RowValue.DURATION) + positive(RowValue.SETUP) + positive(RowValue.BEFORE_TEST);
    double bytes = positive(RowValue.WRITTEN) + positive(RowValue.ALLOCATED);
    if (Double.isNaN(get(RowValue.ALLOCATED))) {
      bytes += positive(RowValue.MEMORY_TAKEN);
    }
    boolean wrong = failed() || crashed() || leakedThreads > 0 || get(RowValue.DESCRIPTORS) > 0;
    return seconds + bytes / BYTES_PER_SECOND + (wrong ? 1 : 0);
  }

  private double positive(RowValue figure) {
    double value = get(figure);
    return value > 0 ? value : 0;
  }

  private static int sequenceOf(Row row) {
    String id = String.valueOf(row.text(Column.EVENT_ID));
    try {
      return Integer.parseInt(id.substring(id.lastIndexOf('-') + 1));
    } catch (NumberFormatException foreign) {
      return -1;
    }
  }

  private static String unlessIn(String id, @Nullable String display) {
    if (display == null) {
      return "";
    }
    String bare = display.endsWith("()") ? display.substring(0, display.length() - 2) : display;
    return id.endsWith(bare) ? "" : display;
  }
}
