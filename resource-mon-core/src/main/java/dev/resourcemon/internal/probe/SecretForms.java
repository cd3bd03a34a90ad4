package dev.resourcemon.internal.probe;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the secrets that the text around them gives away. It has no regular expression, since it
 * runs in the fork for every name.
 */
final class SecretForms {
  /** From this length a value is no ordinary word. */
  static final int LONG_CHARS = 20;

  private static final int LEAST_CHARS = 8;

  private static final String[] SCHEMES = {"bearer ", "authorization: basic "};
  private static final String ORACLE = "jdbc:oracle:";
  static final String BLANKS_AND_QUOTES = " \t\r\n\"'";

  private SecretForms() {}

  /** The places of the characters that are secret, or null if there is none. */
  static @Nullable BitSet find(String text) {
    BitSet secret = null;
    for (int at = text.indexOf('='); at >= 0; at = text.indexOf('=', at + 1)) {
      secret = SecretSettings.markValue(text, at, secret);
    }
    for (int at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) {
      if (text.startsWith("://", at)) {
        secret = url(text, at + 3, secret);
      } else if (text.startsWith("\"", at - 1)) {
        // Only in JSON, since "password: too short" is a common name for a test.
        secret = SecretSettings.markValue(text, at, secret);
      }
    }
    for (int at = text.indexOf(ORACLE); at >= 0; at = text.indexOf(ORACLE, at + 1)) {
      int slash = next(text, at, "/@ ");
      int host = next(text, slash, "@ ");
      secret = text.startsWith("@", host) ? mark(secret, slash + 1, host) : secret;
    }
    for (int at = text.indexOf(' '); at >= 0; at = text.indexOf(' ', at + 1)) {
      for (String scheme : SCHEMES) {
        if (text.regionMatches(true, at + 1 - scheme.length(), scheme, 0, scheme.length())) {
          secret = markToken(text, at + 1, secret);
        }
      }
    }
    // A JSON Web Token: {" in Base64, and parts with dots between them.
    for (int at = text.indexOf("eyJ"); at >= 0; at = text.indexOf("eyJ", at + 1)) {
      boolean begins = at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1));
      if (begins && text.lastIndexOf('.', tokenEnd(text, at) - 1) >= at + 2 * LEAST_CHARS) {
        secret = markToken(text, at, secret);
      }
    }
    return secret;
  }

  /** Whether a value could well be innocent text, as "true", "changeit" and "12345678" are. */
  static boolean isPlain(String value) {
    boolean lower = false;
    boolean upper = false;
    boolean other = false;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      lower |= Character.isLowerCase(c);
      upper |= Character.isUpperCase(c);
      other |= !Character.isLetter(c) && "-_. /".indexOf(c) < 0;
    }
    if (value.length() < LONG_CHARS) {
      return value.length() < LEAST_CHARS || !other || !(lower || upper);
    }
    // A constant's name, such as MULTI_LINE_COMMENT_START.
    return !other && !lower;
  }

  static @Nullable BitSet mark(@Nullable BitSet secret, int from, int to) {
    if (to <= from) {
      return secret;
    }
    BitSet marked = secret == null ? new BitSet() : secret;
    marked.set(from, to);
    return marked;
  }

  /** The password in user:password@host, or a token in the user's place. */
  private static @Nullable BitSet url(String text, int start, @Nullable BitSet secret) {
    int end = next(text, start, BLANKS_AND_QUOTES);
    int colon = Math.min(end, next(text, start, ":/?#;,["));
    if (!text.startsWith(":", colon)) {
      int at = text.lastIndexOf('@', colon - 1);
      return at - start >= LONG_CHARS ? mark(secret, start, at) : secret;
    }
    int port = colon + 1;
    while (port < end && Character.isDigit(text.charAt(port))) {
      port++;
    }
    int first = next(text, colon, "@");
    if (first >= end || (port > colon + 1 && "/?#;,".indexOf(text.charAt(port)) >= 0)) {
      return secret;
    }
    // People leave an @ in a password unescaped.
    int host = text.lastIndexOf('@', Math.min(end, next(text, first, "/?;,")) - 1);
    return mark(secret, colon + 1, host);
  }

  /** Marks the token that starts here, unless it is plain. */
  static @Nullable BitSet markToken(String text, int from, @Nullable BitSet secret) {
    int end = tokenEnd(text, from);
    return isPlain(text.substring(from, end)) ? secret : mark(secret, from, end);
  }

  private static int tokenEnd(String text, int from) {
    int end = from;
    while (end < text.length()
        && (isKeyPart(text.charAt(end)) || "~+/=%".indexOf(text.charAt(end)) >= 0)) {
      end++;
    }
    return end;
  }

  static boolean isKeyPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '-' || c == '.';
  }

  /** The place of the next of these characters, or the text's length. */
  private static int next(String text, int from, String characters) {
    int at = from;
    while (at < text.length() && characters.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }
}
