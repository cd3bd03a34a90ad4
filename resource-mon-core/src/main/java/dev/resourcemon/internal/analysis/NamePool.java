package dev.resourcemon.internal.analysis;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Bounds the memory that names take: it shortens long ones and shares those that repeat. */
final class NamePool {
  private static final int MAX_LENGTH = 400;
  private static final int MAX_SHARED = 1000;

  private final Map<String, String> shared = new HashMap<>();
  private int newCharacters;

  /** For a name that many tests have, most likely the last one too. An absent one is empty. */
  String shared(@Nullable String name, String last) {
    return last.equals(name) ? last : lookUp(name);
  }

  private String lookUp(@Nullable String name) {
    String shortened = shorten(name);
    String known = shared.get(shortened);
    if (known != null) {
      return known;
    }
    if (shared.size() == MAX_SHARED) {
      shared.clear();
    }
    shared.put(shortened, shortened);
    return own(shortened);
  }

  /** For a name that one test has. */
  String own(@Nullable String name) {
    String shortened = shorten(name);
    newCharacters += shortened.length();
    return shortened;
  }

  /** How much text was given out for the first time since the last call. */
  int takeNewCharacters() {
    int count = newCharacters;
    newCharacters = 0;
    return count;
  }

  /** Cuts the middle, since a parameterised test differs from its siblings at the end. */
  static String shorten(@Nullable String name) {
    if (name == null || name.length() <= MAX_LENGTH) {
      return name == null ? "" : name;
    }
    int head = MAX_LENGTH - 100;
    int tail = name.length() - 90;
    head -= Character.isLowSurrogate(name.charAt(head)) ? 1 : 0;
    tail += Character.isLowSurrogate(name.charAt(tail)) ? 1 : 0;
    return name.substring(0, head) + "..." + name.substring(tail);
  }
}
