package dev.resourcemon.internal.probe;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Finds the value in {@code password=value} and its kin. */
final class SecretSettings {
  /** How the names of settings end, whatever their case and whatever parts their words. */
  private static final String[] SECRET_KEYS = {
    "password",
    "passwd",
    "pwd",
    "passphrase",
    "secret",
    "secretkey",
    "apikey",
    "accesskey",
    "accountkey",
    "privatekey",
    "accesstoken",
    "authtoken",
    "apitoken",
    "refreshtoken"
  };

  /** A parser has tokens too, and a sort has passes, so here the value must look the part. */
  private static final String[] DOUBTFUL_KEYS = {"token", "pass", "sig", "amzsignature"};

  private static final String[] NO_VALUES = {"null", "true", "false"};

  private SecretSettings() {}

  /** Takes the place of the sign between a key and its value. */
  static @Nullable BitSet markValue(String text, int sign, @Nullable BitSet secret) {
    boolean sure = followsKey(text, sign, SECRET_KEYS);
    if (!sure && !followsKey(text, sign, DOUBTFUL_KEYS)) {
      return secret;
    }
    // In "password= user=ann" the password is empty.
    boolean spaced = text.charAt(sign) == ':' || text.charAt(sign - 1) == ' ';
    int from = sign + (spaced && text.startsWith(" ", sign + 1) ? 2 : 1);
    int quote = from < text.length() ? "\"'{".indexOf(text.charAt(from)) : -1;
    if (!sure) {
      return SecretForms.markToken(text, quote < 0 ? from : from + 1, secret);
    }
    if (quote >= 0) {
      int end = from + 1;
      while (end < text.length() && text.charAt(end) != "\"'}".charAt(quote)) {
        end += text.charAt(end) == '\\' ? 2 : 1;
      }
      return SecretForms.mark(secret, from + 1, Math.min(end, text.length()));
    }
    int end = from;
    while (!endsValue(text, end)) {
      end++;
    }
    for (String none : NO_VALUES) {
      if (end - from == none.length() && text.startsWith(none, from)) {
        return secret;
      }
    }
    return text.startsWith("= ", from) ? secret : SecretForms.mark(secret, from, end);
  }

  private static boolean followsKey(String text, int sign, String[] keys) {
    int last = sign - 1;
    while (last >= 0 && " \"'".indexOf(text.charAt(last)) >= 0) {
      last--;
    }
    for (String key : keys) {
      int left = key.length();
      for (int at = last; at >= 0 && left > 0; at--) {
        char c = text.charAt(at);
        if (Character.toLowerCase(c) == key.charAt(left - 1)) {
          left--;
        } else if (at == last || "_-.".indexOf(c) < 0) {
          break;
        }
      }
      if (left == 0) {
        return true;
      }
    }
    return false;
  }

  /** A password may have any sign in it, so one ends it only before what looks like more text. */
  private static boolean endsValue(String text, int at) {
    if (at == text.length() || SecretForms.BLANKS_AND_QUOTES.indexOf(text.charAt(at)) >= 0) {
      return true;
    }
    int after = at + 1;
    if ("&;,".indexOf(text.charAt(at)) >= 0) {
      while (after < text.length() && SecretForms.isKeyPart(text.charAt(after))) {
        after++;
      }
      if (after > at + 1) {
        return text.startsWith("=", after) || text.startsWith(" ", after);
      }
    } else if (")]}".indexOf(text.charAt(at)) < 0) {
      return false;
    }
    return after == text.length() || " \"'()[]},~".indexOf(text.charAt(after)) >= 0;
  }
}
