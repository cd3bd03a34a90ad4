package dev.resourcemon.internal.catalog;

import java.util.ArrayList;
import java.util.List;

/** A comma-separated list of patterns, in which {@code *} stands for any text. */
public final class Wildcards {
  private final List<String> patterns = new ArrayList<>();

  /** A comma inside brackets belongs to the pattern, as in {@code adds(int, int)}. */
  public Wildcards(String list) {
    int depth = 0;
    int start = 0;
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      if (c == '(' || c == '[') {
        depth++;
      } else if ((c == ')' || c == ']') && depth > 0) {
        depth--;
      } else if (c == ',' && depth == 0) {
        add(list.substring(start, i));
        start = i + 1;
      }
    }
    add(list.substring(start));
  }

  private void add(String pattern) {
    if (!pattern.trim().isEmpty()) {
      patterns.add(pattern.trim());
    }
  }

  public boolean isEmpty() {
    return patterns.isEmpty();
  }

  public boolean match(String text) {
    return patterns.stream().anyMatch(pattern -> matches(pattern, text));
  }

  /** A pattern with no {@code #} means classes, so that {@code *IT} misses {@code #onEXIT}. */
  public boolean matchTest(String testId) {
    int hash = testId.indexOf('#');
    String type = hash < 0 ? testId : testId.substring(0, hash);
    for (String pattern : patterns) {
      int split = pattern.indexOf('#');
      if (split < 0
          ? matchesClass(pattern, type)
          : hash >= 0
              && matchesClass(pattern.substring(0, split), type)
              && matchesUpTo("([~", pattern.substring(split + 1), testId.substring(hash + 1))) {
        return true;
      }
    }
    return false;
  }

  /** The class or one around it, with or without the package. */
  private static boolean matchesClass(String pattern, String type) {
    return pattern.isEmpty()
        || matchesUpTo("$", pattern, type)
        || matchesUpTo("$", pattern, type.substring(type.lastIndexOf('.') + 1));
  }

  /** The whole text, or the part before any of the marks. */
  private static boolean matchesUpTo(String marks, String pattern, String text) {
    for (int end = 1; end < text.length(); end++) {
      if (marks.indexOf(text.charAt(end)) >= 0 && matches(pattern, text.substring(0, end))) {
        return true;
      }
    }
    return matches(pattern, text);
  }

  /**
   * Not a regular expression or the JDK's glob, whose time would multiply with each star, and not
   * Plexus's matcher, which core cannot see and which gives {@code ?} a meaning.
   */
  private static boolean matches(String pattern, String text) {
    int inPattern = 0;
    int afterStar = -1;
    int starEnd = 0;
    for (int inText = 0; inText < text.length(); ) {
      boolean more = inPattern < pattern.length();
      if (more && pattern.charAt(inPattern) == '*') {
        afterStar = ++inPattern;
        starEnd = inText;
      } else if (more && pattern.charAt(inPattern) == text.charAt(inText)) {
        inPattern++;
        inText++;
      } else if (afterStar >= 0) {
        inPattern = afterStar;
        inText = ++starEnd;
      } else {
        return false;
      }
    }
    while (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
      inPattern++;
    }
    return inPattern == pattern.length();
  }

  @Override
  public String toString() {
    return String.join(", ", patterns);
  }
}
