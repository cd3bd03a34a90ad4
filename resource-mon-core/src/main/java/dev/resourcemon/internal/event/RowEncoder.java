package dev.resourcemon.internal.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;

/** Writes rows as lines of NDJSON. Not thread-safe. */
public final class RowEncoder {
  private static final Column[] COLUMNS = Column.values();

  private final SerializedString[] keys = new SerializedString[COLUMNS.length];
  private final ByteArrayOutputStream line = new ByteArrayOutputStream(2048);
  private final char[] digits = new char[32];
  private final char[] time = "0000-00-00T00:00:00.000+00:00".toCharArray();
  private final JsonGenerator json;

  public RowEncoder() {
    for (int i = 0; i < keys.length; i++) {
      keys[i] = new SerializedString(COLUMNS[i].key());
    }
    try {
      json = new JsonFactory().createGenerator(line).setRootValueSeparator(null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The row in UTF-8, with its closing newline. */
  public byte[] encode(Row row) {
    line.reset();
    try {
      json.writeStartObject();
      for (int i = 0; i < COLUMNS.length; i++) {
        Object value = row.get(COLUMNS[i]);
        if (value != null) {
          json.writeFieldName(keys[i]);
          write(COLUMNS[i].type(), value);
        }
      }
      json.writeEndObject();
      json.writeRaw('\n');
      json.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toByteArray();
  }

  private void write(Column.Type type, Object value) throws IOException {
    switch (type) {
      case STRING:
        json.writeString((String) value);
        break;
      case TIMESTAMP:
        writeTimestamp(((Number) value).longValue());
        break;
      case INT32:
      case INT64:
        json.writeNumber(((Number) value).longValue());
        break;
      case FLOAT64:
      case SECONDS:
        writeDecimal(((Number) value).doubleValue(), 6, 1e6);
        break;
      case PERCENT:
        writeDecimal(((Number) value).doubleValue(), 1, 10);
        break;
      case BOOLEAN:
        json.writeBoolean((Boolean) value);
        break;
      case STRINGS:
        json.writeStartArray();
        for (Object item : (List<?>) value) {
          json.writeString((String) item);
        }
        json.writeEndArray();
        break;
    }
  }

  /** Plain notation: Double.toString would write a fast test's duration as 1.2E-4. */
  private void writeDecimal(double value, int decimals, double scale) throws IOException {
    if (value < 0 || value > 1e12) {
      json.writeNumber(value);
      return;
    }
    long rest = Math.round(value * scale);
    int places = decimals;
    while (places > 1 && rest % 10 == 0) {
      rest /= 10;
      places--;
    }
    int at = digits.length;
    for (int written = 0; rest > 0 || written <= places; written++) {
      if (written == places) {
        digits[--at] = '.';
      }
      digits[--at] = (char) ('0' + rest % 10);
      rest /= 10;
    }
    json.writeNumber(digits, at, digits.length - at);
  }

  /** Filled in place: a DateTimeFormatter would take a third of the time of the whole row. */
  private void writeTimestamp(long millis) throws IOException {
    LocalDateTime utc =
        LocalDateTime.ofEpochSecond(Math.floorDiv(millis, 1000L), 0, ZoneOffset.UTC);
    fill(0, 4, utc.getYear());
    fill(5, 2, utc.getMonthValue());
    fill(8, 2, utc.getDayOfMonth());
    fill(11, 2, utc.getHour());
    fill(14, 2, utc.getMinute());
    fill(17, 2, utc.toLocalTime().toSecondOfDay() % 60);
    fill(20, 3, (int) Math.floorMod(millis, 1000L));
    json.writeString(time, 0, time.length);
  }

  private void fill(int start, int width, int value) {
    int rest = value;
    for (int at = start + width - 1; at >= start; at--) {
      time[at] = (char) ('0' + rest % 10);
      rest /= 10;
    }
  }
}
