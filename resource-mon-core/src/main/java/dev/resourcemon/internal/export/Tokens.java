package dev.resourcemon.internal.export;

/**
 * Steps through the words and signs of Java, Kotlin, Groovy or Scala. Comments are passed over, and
 * a quoted text is one token, since Kotlin and Spock name tests so.
 */
final class Tokens {
  private final String text;
  private int at;
  private int nextLine = 1;

  String token = "";
  boolean quoted;
  int line;

  Tokens(String text) {
    this.text = text;
  }

  /** Returns false at the end. */
  boolean next() {
    while (at < text.length()) {
      if (text.startsWith("//", at)) {
        passTo("\n", at);
      } else if (text.startsWith("/*", at)) {
        passTo("*/", at + 2);
      } else if (Character.isWhitespace(text.charAt(at))) {
        moveTo(at + 1);
      } else {
        read();
        return true;
      }
    }
    return false;
  }

  /** Whether it is this word or sign itself, and not a quotation of it. */
  boolean is(String plain) {
    return !quoted && token.equals(plain);
  }

  private void read() {
    line = nextLine;
    int start = at;
    char first = text.charAt(start);
    quoted = first == '"' || first == '\'' || first == '`';
    int end = start + 1;
    if (text.startsWith("\"\"\"", start) || text.startsWith("'''", start)) {
      token = "";
      passTo(text.substring(start, start + 3), start + 3);
    } else if (quoted) {
      // It ends with its line at the latest, so that a stray quote spoils no more than that.
      while (end < text.length() && text.charAt(end) != first && text.charAt(end) != '\n') {
        end += text.charAt(end) == '\\' ? 2 : 1;
      }
      token = text.substring(start + 1, Math.min(end, text.length()));
      moveTo(end + 1);
    } else {
      while (Character.isJavaIdentifierPart(first)
          && end < text.length()
          && Character.isJavaIdentifierPart(text.charAt(end))) {
        end++;
      }
      token = text.substring(start, end);
      moveTo(end);
    }
  }

  private void passTo(String closing, int from) {
    int found = text.indexOf(closing, from);
    moveTo(found < 0 ? text.length() : found + closing.length());
  }

  private void moveTo(int end) {
    for (; at < Math.min(end, text.length()); at++) {
      nextLine += text.charAt(at) == '\n' ? 1 : 0;
    }
  }
}
