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

  /** The bits of an absent number. As a fraction they would be -0.0, which is stored as 0.0. */
  static final long NO_BITS = Long.MIN_VALUE;

  private static final Column[] COLUMNS = Column.values();
  private static final long[] NO_NUMBERS = new long[COLUMNS.length];

  static {
    Arrays.fill(NO_NUMBERS, NO_BITS);
  }

  /** By each column's index: a whole number, a flag or the bits of a fraction, and never boxed. */
  final long[] numbers;

  final @Nullable Object[] texts;

  public Row() {
    this(NO_NUMBERS.clone(), new Object[COLUMNS.length]);
  }

  private Row(long[] numbers, @Nullable Object[] texts) {
    this.numbers = numbers;
    this.texts = texts;
  }

  public Row copy() {
    return new Row(numbers.clone(), texts.clone());
  }

  public Row setText(Column column, @Nullable String value) {
    return setObject(column, Column.Type.STRING, value);
  }

  public Row setTexts(Column column, @Nullable List<String> value) {
    return setObject(column, Column.Type.STRINGS, value);
  }

  private Row setObject(Column column, Column.Type type, @Nullable Object value) {
    if (column.type() != type) {
      throw new IllegalArgumentException(column.key() + " is not of the type " + type);
    }
    texts[column.index] = value;
    return this;
  }

  /** Sets any numeric column, or a timestamp in milliseconds since the epoch. */
  public Row setLong(Column column, long value) {
    numbers[column.index] = column.isFraction ? Double.doubleToRawLongBits((double) value) : value;
    return this;
  }

  /** As {@link #setLong}, but a negative value stands for a failed reading, and changes nothing. */
  public Row setIfKnown(Column column, long value) {
    return value < 0 ? this : setLong(column, value);
  }

  /** Sets a column of seconds to the microsecond. A negative time changes nothing. */
  public Row setNanos(Column column, long nanos) {
    long micros = (nanos + 500) / 1000;
    return nanos < 0 ? this : setDouble(column, micros / 1e6);
  }

  /** Sets a fractional column. NaN and infinity leave it absent. */
  public Row setDouble(Column column, double value) {
    if (!column.isFraction) {
      throw new IllegalArgumentException(column.key() + " holds no fractions");
    }
    numbers[column.index] =
        Double.isFinite(value) ? Double.doubleToRawLongBits(value + 0.0) : NO_BITS;
    return this;
  }

  public Row setFlag(Column column, boolean value) {
    return setLong(column, value ? 1 : 0);
  }

  public Row remove(Column column) {
    numbers[column.index] = NO_BITS;
    texts[column.index] = null;
    return this;
  }

  public boolean has(Column column) {
    return numbers[column.index] != NO_BITS || texts[column.index] != null;
  }

  public boolean isTest() {
    return TEST.equals(text(Column.EVENT_TYPE));
  }

  public @Nullable String text(Column column) {
    return (String) texts[column.index];
  }

  @SuppressWarnings("unchecked") // setTexts is the only way for a list to get in.
  public @Nullable List<String> texts(Column column) {
    return (List<String>) texts[column.index];
  }

  /** Reads any numeric column, or a timestamp in milliseconds since the epoch. */
  public @Nullable Number number(Column column) {
    long bits = numbers[column.index];
    if (bits == NO_BITS) {
      return null;
    }
    if (column.isFraction) {
      return Double.longBitsToDouble(bits);
    }
    return bits;
  }

  /** A number for arithmetic: NaN if it is absent. */
  public double figure(Column column) {
    long bits = numbers[column.index];
    if (bits == NO_BITS) {
      return Double.NaN;
    }
    return column.isFraction ? Double.longBitsToDouble(bits) : (double) bits;
  }

  public @Nullable Boolean flag(Column column) {
    long bits = numbers[column.index];
    return bits == NO_BITS ? null : bits != 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row
        && Arrays.equals(numbers, ((Row) other).numbers)
        && Arrays.equals(texts, ((Row) other).texts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(numbers) + Arrays.hashCode(texts);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Column column : COLUMNS) {
      if (has(column)) {
        Object value = column.type() == Column.Type.BOOLEAN ? flag(column) : number(column);
        text.add(column.key() + "=" + (value == null ? texts[column.index] : value));
      }
    }
    return text.toString();
  }
}
