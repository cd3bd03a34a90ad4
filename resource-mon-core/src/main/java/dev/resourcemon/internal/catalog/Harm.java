package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which what a class has left can harm other tests. A name that several of them hold is
 * listed for the first.
 */
public enum Harm {
  PORTS(
      Finding.DESCRIPTORS,
      Column.CLASS_LEFT_PORTS,
      "port",
      "listening on %s",
      "Stop the server, or close the socket, in the class's tear-down."),
  DROPPED_FILES(
      Finding.DESCRIPTORS,
      Column.CLASS_DROPPED_FILES,
      "file",
      "%s, never closed",
      "Open the file in a try-with-resources, since only a garbage collection closes it now."),
  DELETED_FILES(
      Finding.DESCRIPTORS,
      Column.CLASS_DELETED_OPEN_FILES,
      "file",
      "%s",
      "Close the file before it is deleted, or the deletion fails on Windows."),
  DESCRIPTORS(Finding.DESCRIPTORS, Column.CLASS_ABANDONED_FDS, "descriptor", "%s", null),
  THREADS(Finding.THREADS, Column.CLASS_ABANDONED_THREADS, "thread", "%s", null),
  VIRTUAL_THREADS(
      Finding.THREADS,
      Column.CLASS_ABANDONED_VIRTUAL_THREADS,
      "thread",
      "virtual: %s",
      "Interrupt them, or close their executor, in the class's tear-down."),
  RUNAWAYS(Finding.RUNAWAY, Column.CLASS_RUNAWAY_THREADS, "thread", "%s", null);

  /** A column holds no more. */
  public static final int MOST_NAMES = 1000;

  /** Under which it is listed. */
  public final Finding finding;

  /** On a class's last row: a name for each thing. It is absent where the fork could not look. */
  public final Column column;

  public final String noun;

  /** A format for the names. */
  public final String wording;

  /** Null where the finding's own advice holds. */
  public final @Nullable String advice;

  Harm(Finding finding, Column column, String noun, String wording, @Nullable String advice) {
    this.finding = finding;
    this.column = column;
    this.noun = noun;
    this.wording = wording;
    this.advice = advice;
  }

  /** The kind whose ignored names hold for it. */
  public LeakKind kind() {
    return LeakKind.of(this == RUNAWAYS ? Finding.THREADS : finding);
  }

  /** Whether it is what is left of its kind when the other harms have been taken out. */
  public boolean isPile() {
    return this == THREADS || this == DESCRIPTORS;
  }

  /** Null if the row does not tell. The rules come from {@link ClassIgnoreRules}. */
  public @Nullable LeakList of(Row row, IgnoreRules ignored) {
    List<String> names = row.texts(column);
    return names == null ? null : LeakList.of(kind().notIgnored(names, row, ignored));
  }
}
