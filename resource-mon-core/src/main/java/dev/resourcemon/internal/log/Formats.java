package dev.resourcemon.internal.log;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Words values for people, the same way in every locale. */
public final class Formats {
  private static final String[] BYTE_UNITS = {"B", "kB", "MB", "GB", "TB", "PB", "EB"};
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Formats() {}

  /** "1 row", "1,200 rows". */
  public static String count(long count, String noun) {
    return String.format(
        Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** Three digits in decimal units: "512 B", "1.5 MB". */
  public static String bytes(long bytes) {
    BigDecimal value = new BigDecimal(bytes, THREE_DIGITS);
    int unit = 0;
    while (value.abs().doubleValue() >= 1000) {
      value = value.movePointLeft(3);
      unit++;
    }
    return plain(value) + " " + BYTE_UNITS[unit];
  }

  /** "0.4 ms", "120 ms", "2.5 s", "3 min 20 s". */
  public static String seconds(double seconds) {
    BigDecimal value = BigDecimal.valueOf(seconds).round(THREE_DIGITS);
    if (value.doubleValue() >= 60) {
      long whole = Math.round(seconds);
      return whole / 60 + " min " + whole % 60 + " s";
    }
    return value.doubleValue() < 1 ? plain(value.movePointRight(3)) + " ms" : plain(value) + " s";
  }

  /**
   * Escapes what could start a new log line, steer a terminal, reorder the text around it, or be a
   * command to a CI service.
   */
  public static String oneLine(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean separatorOrBidi = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
      if (Character.isISOControl(c) || separatorOrBidi) {
        safe.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        safe.append(c);
      }
    }
    String line = safe.toString();
    return line.indexOf('#') == line.lastIndexOf('#') && !line.contains("::")
        ? line
        : withoutCommands(line);
  }

  /**
   * GitHub, Azure and TeamCity obey ##[, ##vso[ and ##teamcity[ anywhere in a line, and GitHub
   * obeys :: at its start. A runner's search for them may pass over invisible characters.
   */
  private static String withoutCommands(String line) {
    return line.replaceAll("#(?=\\p{Cf}*#[\\p{Cf}\\p{Alpha}]*\\[)", "\\\\u0023")
        .replaceFirst("^([\\p{Z}\\p{Cf}]*):(?=\\p{Cf}*:)", "$1\\\\u003a");
  }

  private static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}
