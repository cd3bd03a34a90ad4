package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.log.Formats;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of amount that users write and read. Seconds and bytes are the base units. */
public enum Unit {
  TIME(
      "a number with ms, s, m, min or h, such as 2s",
      new String[] {"ms", "s", "m", "min", "h"},
      new double[] {0.001, 1, 60, 60, 3600}),
  BYTES(
      "a number with B, kB, MB, GB, TB, KiB, MiB, GiB or TiB, such as 500MB",
      new String[] {"b", "kb", "mb", "gb", "tb", "kib", "mib", "gib", "tib"},
      new double[] {1, 1e3, 1e6, 1e9, 1e12, 0x1p10, 0x1p20, 0x1p30, 0x1p40}),
  COUNT("a whole number from 0 up", new String[] {""}, new double[] {1}),
  SHARE("a percentage, such as 50%", new String[] {"%"}, new double[] {0.01});

  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,18}(\\.\\d{1,18})?)\\s*(\\D*)");

  private final String expected;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed, and never handed out.
  private final List<String> suffixes;

  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] factors;

  Unit(String expected, String[] suffixes, double[] factors) {
    this.expected = expected;
    this.suffixes = Arrays.asList(suffixes);
    this.factors = factors;
  }

  static Unit of(Column column) {
    return column.type() == Column.Type.SECONDS
        ? TIME
        : column.type() == Column.Type.INT32 ? COUNT : BYTES;
  }

  /** The subject names the setting in the message of a refusal. */
  public double parse(String subject, String text) throws InvalidRuleException {
    Matcher amount = AMOUNT.matcher(text.trim());
    int unit = amount.matches() ? suffixes.indexOf(amount.group(3).toLowerCase(Locale.ROOT)) : -1;
    if (unit < 0 || (this == COUNT && amount.group(2) != null)) {
      throw new InvalidRuleException(
          subject + " is \"" + text + "\", but must be " + expected + ".");
    }
    // In decimal, so that a value equal to its limit is not over it by a rounding error.
    return new BigDecimal(amount.group(1))
        .multiply(BigDecimal.valueOf(factors[unit]))
        .doubleValue();
  }

  /** In three digits. */
  public String rounded(double amount) {
    return this == TIME
        ? Formats.seconds(amount)
        : this == BYTES ? Formats.bytes(Math.round(amount)) : exact(amount);
  }

  public String exact(double amount) {
    if (this == SHARE) {
      return String.format(Locale.ROOT, "%.1f%%", 100 * amount);
    }
    return this == TIME
        ? String.format(Locale.ROOT, "%.6f s", amount)
        : String.format(Locale.ROOT, "%,d%s", Math.round(amount), this == BYTES ? " B" : "");
  }
}
