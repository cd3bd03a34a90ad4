package dev.resourcemon.internal.event;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One event. A column that was not measured is absent, and reads as null. */
public final class Row {
  public static final String SESSION_START = "session_start";
  public static final String TEST = "test";
  public static final String SESSION_END = "session_end";

  /** The {@code test_nodeid} of session rows. */
  public static final String SESSION_NODEID = "__session__";

  private static final Column[] COLUMNS = Column.values();

  private final @Nullable Object[] values;

  public Row() {
    this(new Object[COLUMNS.length]);
  }

  private Row(@Nullable Object[] values) {
    this.values = values;
  }

  public Row copy() {
    return new Row(values.clone());
  }

  public Row setText(Column column, @Nullable String value) {
    return put(column, value);
  }

  /** Sets an integer column, or a timestamp in milliseconds since the epoch. */
  public Row setLong(Column column, long value) {
    return put(column, value);
  }

  /** Sets a fractional column. NaN and infinity leave it absent. */
  public Row setDouble(Column column, double value) {
    return put(column, Double.isFinite(value) ? value : null);
  }

  public Row setFlag(Column column, boolean value) {
    return put(column, value);
  }

  public Row setTexts(Column column, @Nullable List<String> value) {
    return put(column, value);
  }

  public boolean has(Column column) {
    return get(column) != null;
  }

  public boolean isTest() {
    return TEST.equals(text(Column.EVENT_TYPE));
  }

  public @Nullable String text(Column column) {
    return (String) get(column);
  }

  /** Reads any numeric column, or a timestamp in milliseconds since the epoch. */
  public @Nullable Number number(Column column) {
    return (Number) get(column);
  }

  public @Nullable Boolean flag(Column column) {
    return (Boolean) get(column);
  }

  @SuppressWarnings("unchecked") // setTexts is the only way for a list to get in.
  public @Nullable List<String> texts(Column column) {
    return (List<String>) get(column);
  }

  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  @Nullable Object get(Column column) {
    return values[column.ordinal()];
  }

  @SuppressWarnings("EnumOrdinal")
  private Row put(Column column, @Nullable Object value) {
    values[column.ordinal()] = value;
    return this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row && Arrays.equals(values, ((Row) other).values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Column column : COLUMNS) {
      if (has(column)) {
        text.add(column.key() + "=" + get(column));
      }
    }
    return text.toString();
  }
}
