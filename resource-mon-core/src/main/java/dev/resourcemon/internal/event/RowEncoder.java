package dev.resourcemon.internal.event;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/**
 * Writes rows as lines of NDJSON. Not thread-safe.
 *
 * <p>Jackson escapes the text and prints the numbers, but the line is put together here. Loading
 * its generator would cost every build about 30 ms, and a large delivery a quarter more time.
 */
public final class RowEncoder {
  private static final Column[] COLUMNS = Column.values();
  private static final byte[] TRUE = "true".getBytes(US_ASCII);
  private static final byte[] FALSE = "false".getBytes(US_ASCII);
  private static final byte[] UTC = "+00:00\"".getBytes(US_ASCII);
  private static final long MILLIS_A_DAY = 86_400_000;

  /** Room for any value but a text. */
  private static final int SLACK = 64;

  private final byte[][] keys = new byte[COLUMNS.length][];

  /** Each column begins with a comma here, the first too. */
  private byte[] line = new byte[4096];

  private int length;

  public RowEncoder() {
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (",\"" + COLUMNS[i].key() + "\":").getBytes(US_ASCII);
    }
  }

  /** The row in UTF-8, with its closing newline. */
  public byte[] encode(Row row) {
    length = 0;
    for (int i = 0; i < COLUMNS.length; i++) {
      long bits = row.bits(i);
      Object object = row.object(i);
      if (bits != Row.NO_BITS) {
        put(keys[i]);
        writeNumber(COLUMNS[i].type(), bits);
      } else if (object != null) {
        put(keys[i]);
        writeObject(object);
      }
    }
    byte[] encoded = Arrays.copyOf(line, Math.max(1, length) + 2);
    encoded[0] = '{';
    encoded[encoded.length - 2] = '}';
    encoded[encoded.length - 1] = '\n';
    return encoded;
  }

  private void writeNumber(Column.Type type, long bits) {
    if (type == Column.Type.INT64 || type == Column.Type.INT32) {
      length = NumberOutput.outputLong(bits, line, length);
    } else if (type == Column.Type.PERCENT) {
      writeDecimal(Double.longBitsToDouble(bits), 1, 10);
    } else if (type.isFraction()) {
      writeDecimal(Double.longBitsToDouble(bits), 6, 1_000_000);
    } else if (type == Column.Type.TIMESTAMP) {
      writeTimestamp(bits);
    } else {
      put(bits != 0 ? TRUE : FALSE);
    }
  }

  private void writeObject(Object value) {
    if (value instanceof String) {
      writeText((String) value);
    } else {
      writeTexts((List<?>) value);
    }
  }

  private void writeTexts(List<?> texts) {
    put('[');
    for (int i = 0; i < texts.size(); i++) {
      if (i > 0) {
        put(',');
      }
      writeText((String) texts.get(i));
    }
    put(']');
  }

  private void writeText(String text) {
    byte[] plain = text.getBytes(UTF_8);
    for (byte each : plain) {
      // A surrogate with no partner has become a question mark.
      if (each < ' ' || each == '"' || each == '\\' || each == '?') {
        put(escape(text));
        return;
      }
    }
    put('"');
    put(plain);
    put('"');
  }

  /** Surrogates are escaped too, since UTF-8 has no form for one that lacks its partner. */
  private static byte[] escape(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : JsonStringEncoder.getInstance().quoteAsString(text)) {
      if (Character.isSurrogate(c)) {
        quoted.append("\\u").append(Integer.toHexString(c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString().getBytes(UTF_8);
  }

  /** Plain notation: Double.toString would write a fast test's duration as 1.2E-4. */
  private void writeDecimal(double value, int decimals, int scale) {
    if (value < 0 || value > 1e12) {
      put(Double.toString(value).getBytes(US_ASCII));
      return;
    }
    long scaled = Math.round(value * scale);
    length = NumberOutput.outputLong(scaled / scale, line, length);
    putDigits('.', decimals, (int) (scaled % scale));
    while (line[length - 1] == '0' && line[length - 2] != '.') {
      length--;
    }
  }

  private void writeTimestamp(long millis) {
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(millis, MILLIS_A_DAY));
    int time = (int) Math.floorMod(millis, MILLIS_A_DAY);
    putDigits('"', 4, date.getYear());
    putDigits('-', 2, date.getMonthValue());
    putDigits('-', 2, date.getDayOfMonth());
    putDigits('T', 2, time / 3_600_000);
    putDigits(':', 2, time / 60_000 % 60);
    putDigits(':', 2, time / 1000 % 60);
    putDigits('.', 3, time % 1000);
    put(UTC);
  }

  private void putDigits(char lead, int width, int value) {
    put(lead);
    int rest = value;
    for (int at = length + width - 1; at >= length; at--) {
      line[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    length += width;
  }

  private void put(char ascii) {
    line[length++] = (byte) ascii;
  }

  /** Each key and text comes through here, so what follows one always has room. */
  private void put(byte[] bytes) {
    if (length + bytes.length + SLACK > line.length) {
      line = Arrays.copyOf(line, 2 * (length + bytes.length + SLACK));
    }
    System.arraycopy(bytes, 0, line, length, bytes.length);
    length += bytes.length;
  }
}
