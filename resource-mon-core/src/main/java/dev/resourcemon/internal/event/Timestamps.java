package dev.resourcemon.internal.event;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the spellings of ISO 8601 and RFC 3339, which no one DateTimeFormatter covers. */
final class Timestamps {
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})-?(\\d\\d)-?(\\d\\d)[Tt ](\\d\\d):?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d+))?)?"
              + " ?(?:[Zz]|UTC|GMT|([+-]\\d\\d(?::?\\d\\d)?))?(?:\\[[^\\]]+])?");

  private Timestamps() {}

  /** Milliseconds since the epoch, or null. A time with no offset is in UTC, as in Tinybird. */
  static @Nullable Long parse(String text) {
    Matcher match = ISO.matcher(text.trim());
    if (!match.matches()) {
      return null;
    }
    String fraction = match.group(7) == null ? "000" : match.group(7) + "00";
    try {
      ZoneOffset offset = match.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(match.group(8));
      LocalDateTime local =
          LocalDateTime.of(
              part(match, 1),
              part(match, 2),
              part(match, 3),
              part(match, 4),
              part(match, 5),
              part(match, 6));
      return local.toEpochSecond(offset) * 1000 + Integer.parseInt(fraction.substring(0, 3));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int part(Matcher match, int group) {
    String digits = match.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
