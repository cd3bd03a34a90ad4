package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The growth of one fork's heap that no other entry explains. */
final class ForkGrowth {
  /** Less is no news. */
  private static final double UNEXPLAINED_BYTES = 32e6;

  /** Fewer classes give no rate that could be carried forward. */
  private static final int CLASSES_FOR_A_RATE = 5;

  private double listed;

  /** What classes kept in amounts that are too small to be listed. */
  private double small;

  private int unlistedClasses;

  /** Those of them that no collection has cleared of keeping enough to be listed. */
  private int uncleared;

  /** The most that Spring's contexts can hold. Their own figure is only what was measured. */
  private double maybeContexts;

  private boolean classBuiltContext;

  void noteContext() {
    classBuiltContext = true;
  }

  /** Takes a class's last row. */
  void add(Row row) {
    double kept = RowValue.sum(0, row.figure(Column.CLASS_KEPT_HEAP_BYTES));
    if (classBuiltContext) {
      maybeContexts =
          RowValue.sum(maybeContexts, row.figure(Column.CLASS_KEPT_HEAP_MAX_BYTES) - kept);
      classBuiltContext = false;
    }
    if (kept >= Finding.KEPT_HEAP.floor()) {
      listed += kept;
    } else {
      small += kept;
      unlistedClasses++;
      boolean room = row.figure(Column.CLASS_KEPT_HEAP_MAX_BYTES) >= Finding.KEPT_HEAP.floor();
      uncleared += room && !row.has(Column.CLASS_KEPT_HEAP_BYTES) ? 1 : 0;
    }
    if (row.figure(Column.KEPT_AMONG_BYTES) >= Finding.KEPT_HEAP.floor()) {
      listed += row.figure(Column.KEPT_AMONG_BYTES);
    }
  }

  /** Takes the fork's last row, and returns null if there is nothing to say. */
  @Nullable Entry entry(Row row) {
    double kept = row.figure(Column.FORK_KEPT_HEAP_BYTES);
    double explained =
        listed
            + Math.max(maybeContexts, RowValue.sum(0, row.figure(Column.FORK_SPRING_HEAP_BYTES)));
    double rest = kept - explained > small ? kept - explained : small;
    if (small < UNEXPLAINED_BYTES && !(rest >= UNEXPLAINED_BYTES && 2 * rest >= kept)) {
      return null;
    }
    StringJoiner note = new StringJoiner("; ").setEmptyValue("no class can be named");
    String library = row.text(Column.FORK_HEAP_LIBRARY);
    List<String> types = row.texts(Column.FORK_HEAP_TYPES);
    if (library != null) {
      note.add("look at " + NamePool.shorten(library));
    } else if (types != null && !types.isEmpty()) {
      note.add("led by " + NamePool.shorten(types.get(0)));
    }
    if (unlistedClasses >= CLASSES_FOR_A_RATE) {
      note.add(rate(rest / unlistedClasses, row));
    }
    return Entry.ofNobody(Entry.WHOLE_FORK, rest, Finding.KEPT_HEAP.amount(rest), note.toString())
        .advising(advice(library));
  }

  private String advice(@Nullable String library) {
    String fix =
        library == null
            ? "Look for what each class starts and never stops"
            : "Shut down what each class starts of " + NamePool.shorten(library);
    return uncleared == 0
        ? fix + "."
        : fix
            + "; -DresourceMon.collect=always measures the "
            + Formats.count(uncleared, "class")
            + " that may keep more.";
  }

  private static String rate(double eachClass, Row row) {
    double room =
        row.figure(Column.FORK_HEAP_LIMIT_BYTES) - row.figure(Column.FORK_HEAP_HIGH_BYTES);
    String rate = Formats.bytes((long) eachClass) + " a class";
    return room > 0 ? rate + ", full after " + Math.round(room / eachClass) + " more" : rate;
  }
}
