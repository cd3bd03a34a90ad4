package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What can outlast a class, and the columns that tell of it. */
public enum LeakKind {
  THREADS(
      "thread",
      Column.LEAKED_THREADS,
      Column.CLASS_LEAKED_THREADS,
      Column.CLASS_LEAKED_THREAD_COUNT),
  DESCRIPTORS(
      "descriptor",
      Column.LEAKED_FD_TARGETS,
      Column.CLASS_LEAKED_FD_TARGETS,
      Column.CLASS_LEAKED_FDS),
  PROCESSES("program", Column.LEAKED_PROCESSES, Column.CLASS_LEAKED_PROCESSES, null);

  public final String noun;
  private final Column testNames;
  private final Column classNames;
  private final @Nullable Column classCount;

  LeakKind(String noun, Column testNames, Column classNames, @Nullable Column classCount) {
    this.noun = noun;
    this.testNames = testNames;
    this.classNames = classNames;
    this.classCount = classCount;
  }

  /** What the row's test left; null if that is not known. */
  public @Nullable LeakList ofTest(Row row, IgnoreRules ignored) {
    List<String> names = row.texts(testNames);
    double count =
        this == DESCRIPTORS
            ? RowValue.DESCRIPTORS.chargedTo(row)
            : names == null ? Double.NaN : names.size();
    return without(ignored, row, Column.TEST_NODEID, count, names);
  }

  /**
   * On the last row of a class, what the class left. The rules come from {@link ClassIgnoreRules}.
   */
  public @Nullable LeakList ofClass(Row row, IgnoreRules ignored) {
    List<String> names = row.texts(classNames);
    double count =
        classCount != null ? row.figure(classCount) : names == null ? Double.NaN : names.size();
    return without(ignored, row, Column.ENDED_CLASS, count, names);
  }

  private @Nullable LeakList without(
      IgnoreRules ignored, Row row, Column owner, double count, @Nullable List<String> names) {
    if (Double.isNaN(count)) {
      return null;
    }
    if (names == null || names.isEmpty()) {
      return count <= 0
          ? LeakList.NOTHING
          : new LeakList((long) count, Collections.emptyList(), true);
    }
    String id = row.text(owner);
    List<String> left = ignored.filter(this, id == null ? "" : id, names);
    // A row holds only so many names. Where some are ignored, so may the others be.
    boolean whole = left.size() == names.size();
    return new LeakList(whole ? (long) count : left.size(), left, whole);
  }
}
