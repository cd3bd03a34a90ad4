package dev.resourcemon.internal.event;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows as lines of NDJSON. Not thread-safe.
 *
 * <p>Jackson's generator would take a quarter more time for a large delivery, and it could not
 * reuse the fields that a row shares with the one before it, which are most.
 */
public final class RowEncoder {
  private static final Column[] COLUMNS = Column.values();

  private final JsonField[] fields = new JsonField[COLUMNS.length];

  /** Each field begins with a comma here, the first too. */
  private byte[] line = new byte[4096];

  public RowEncoder() {
    for (int i = 0; i < fields.length; i++) {
      fields[i] = JsonField.of(COLUMNS[i]);
    }
  }

  /** The row in UTF-8, with its closing newline. */
  public byte[] encode(Row row) {
    long[] numbers = row.numbers;
    @Nullable Object[] texts = row.texts;
    int length = 0;
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] != Row.NO_BITS || texts[i] != null) {
        JsonField field = fields[i];
        if (field.number != numbers[i] || field.text != texts[i]) {
          field.set(numbers[i], texts[i]);
        }
        if (length + field.length > line.length) {
          line = Arrays.copyOf(line, 2 * (length + field.length));
        }
        System.arraycopy(field.bytes, 0, line, length, field.length);
        length += field.length;
      }
    }
    byte[] encoded = Arrays.copyOf(line, Math.max(1, length) + 2);
    encoded[0] = '{';
    encoded[encoded.length - 2] = '}';
    encoded[encoded.length - 1] = '\n';
    return encoded;
  }
}
