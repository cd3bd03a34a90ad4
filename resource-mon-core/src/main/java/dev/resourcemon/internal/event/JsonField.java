package dev.resourcemon.internal.event;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One column as it stands in a line of JSON: a comma, its key and the value that it was last given.
 *
 * <p>Each type has a class of its own so that the JIT compiles them apart. As one method they took
 * it half a second, in which a delivery's other code had to wait.
 */
abstract class JsonField {
  /** Room for any value but a text. */
  private static final int SLACK = 64;

  byte[] bytes = {};
  int length;

  /** What the bytes stand for, as {@link Row} holds it. A list can change, so it is not noted. */
  long number = Row.NO_BITS;

  @Nullable Object text;
  private int keyLength;

  static JsonField of(Column column) {
    JsonField field = of(column.type());
    field.put((",\"" + column.key() + "\":").getBytes(US_ASCII));
    field.keyLength = field.length;
    return field;
  }

  private static JsonField of(Column.Type type) {
    if (type == Column.Type.STRING || type == Column.Type.STRINGS) {
      return new Texts();
    } else if (type.isFraction()) {
      return type == Column.Type.PERCENT ? new Fraction(1, 10) : new Fraction(6, 1_000_000);
    } else if (type == Column.Type.TIMESTAMP) {
      return new Timestamp();
    }
    return type == Column.Type.BOOLEAN ? new Flag() : new Whole();
  }

  abstract void set(long number, @Nullable Object text);

  void restart(long number, @Nullable Object text) {
    this.number = number;
    this.text = text;
    length = keyLength;
  }

  void put(char ascii) {
    bytes[length++] = (byte) ascii;
  }

  /** The key and each text come through here, so what follows one always has room. */
  void put(byte[] more) {
    if (length + more.length + SLACK > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + more.length) + SLACK);
    }
    System.arraycopy(more, 0, bytes, length, more.length);
    length += more.length;
  }

  /** For a value that is not negative. Zeros in front fill it to the width. */
  void putDigits(long value, int width) {
    int end = length + SLACK / 2;
    int at = end;
    for (long rest = value; rest > 0 || at > end - width; rest /= 10) {
      bytes[--at] = (byte) ('0' + rest % 10);
    }
    System.arraycopy(bytes, at, bytes, length, end - at);
    length += end - at;
  }

  private static final class Whole extends JsonField {
    @Override
    void set(long number, @Nullable Object text) {
      restart(number, null);
      if (number < 0) {
        put('-');
      }
      putDigits(Math.abs(number), 1);
    }
  }

  private static final class Flag extends JsonField {
    @Override
    void set(long number, @Nullable Object text) {
      restart(number, null);
      put(Boolean.toString(number != 0).getBytes(US_ASCII));
    }
  }

  /** Plain notation: Double.toString would write a fast test's duration as 1.2E-4. */
  private static final class Fraction extends JsonField {
    private final int decimals;
    private final int scale;

    Fraction(int decimals, int scale) {
      this.decimals = decimals;
      this.scale = scale;
    }

    @Override
    void set(long number, @Nullable Object text) {
      restart(number, null);
      double value = Double.longBitsToDouble(number);
      if (value < 0 || value > 1e12) {
        put(Double.toString(value).getBytes(US_ASCII));
        return;
      }
      long scaled = Math.round(value * scale);
      putDigits(scaled / scale, 1);
      put('.');
      putDigits(scaled % scale, decimals);
      while (bytes[length - 1] == '0' && bytes[length - 2] != '.') {
        length--;
      }
    }
  }

  private static final class Timestamp extends JsonField {
    private static final long MILLIS_A_DAY = 86_400_000;
    private static final byte[] UTC = "+00:00\"".getBytes(US_ASCII);

    @Override
    void set(long millis, @Nullable Object text) {
      restart(millis, null);
      LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(millis, MILLIS_A_DAY));
      long time = Math.floorMod(millis, MILLIS_A_DAY);
      putPart('"', date.getYear(), 4);
      putPart('-', date.getMonthValue(), 2);
      putPart('-', date.getDayOfMonth(), 2);
      putPart('T', time / 3_600_000, 2);
      putPart(':', time / 60_000 % 60, 2);
      putPart(':', time / 1000 % 60, 2);
      putPart('.', time % 1000, 3);
      put(UTC);
    }

    private void putPart(char lead, long value, int width) {
      put(lead);
      putDigits(value, width);
    }
  }

  private static final class Texts extends JsonField {
    @Override
    void set(long number, @Nullable Object value) {
      if (value instanceof String) {
        restart(number, value);
        putText((String) value);
        return;
      }
      restart(number, null);
      List<?> texts = (List<?>) Objects.requireNonNull(value);
      put('[');
      for (int i = 0; i < texts.size(); i++) {
        if (i > 0) {
          put(',');
        }
        putText((String) texts.get(i));
      }
      put(']');
    }

    private void putText(String text) {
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
  }
}
