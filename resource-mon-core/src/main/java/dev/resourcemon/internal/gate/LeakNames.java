package dev.resourcemon.internal.gate;

import java.util.regex.Pattern;

/** Reduces the name of a thread, a file or a program to what stays the same from run to run. */
final class LeakNames {
  static final String PORT = "port N";
  private static final int MOST_CHARACTERS = 100;

  /** Hashes and the parts of a UUID, and then counters and ports. */
  private static final Pattern CHANGING =
      Pattern.compile("(?:(?<![a-zA-Z])[0-9a-f]{4,}(?![a-zA-Z])|\\d)+");

  private LeakNames() {}

  /** A path loses its folders, since temporary ones are random and the checkout may move. */
  static String stable(String name) {
    String last =
        name.indexOf(' ') < 0 || name.startsWith("/")
            ? name.substring(name.lastIndexOf('/') + 1)
            : name;
    String start = last.substring(0, Math.min(MOST_CHARACTERS, last.length()));
    String stable = CHANGING.matcher(start).replaceAll("N");
    return stable.equals("N") && name.equals(last) ? PORT : stable;
  }

  /** Whether a descriptor's name, such as "socket:[N]", does not tell it from others. */
  static boolean isAnonymous(String stable) {
    return stable.contains(":[");
  }
}
