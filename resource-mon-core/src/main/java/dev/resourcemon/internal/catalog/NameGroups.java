package dev.resourcemon.internal.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Counts names that differ only in their numbers as one, in bounded memory. */
public final class NameGroups {
  private static final int MOST_GROUPS = 50;
  private static final int SHOWN = 3;

  /** So that a line fits a terminal. The report has the rest. */
  private static final int MOST_CHARACTERS = 44;

  /** A UUID, an identity hash, or plain digits. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|\\b(?=[a-f]*\\d)[0-9a-f]{5,}\\b|\\d+");

  private static final class Group {
    final String pattern;
    String name;
    long count;

    Group(String pattern, String name) {
      this.pattern = pattern;
      this.name = name;
    }

    /** A folder that all of them are in stays as it is. */
    void add(String other) {
      int folder = other.lastIndexOf('/') + 1;
      if (!name.equals(other)) {
        name =
            name.startsWith(other.substring(0, folder))
                ? other.substring(0, folder) + patternOf(other.substring(folder))
                : pattern;
      }
      count++;
    }
  }

  private final Map<String, Group> groups = new LinkedHashMap<>();

  public void addAll(List<String> names) {
    for (String name : names) {
      String pattern = patternOf(name);
      // A port is nothing but its number.
      String key = pattern.equals("N") ? name : pattern;
      Group group = groups.get(key);
      if (group == null && groups.size() < MOST_GROUPS) {
        group = new Group(pattern, name);
        groups.put(key, group);
      }
      if (group != null) {
        group.add(name);
      }
    }
  }

  public Set<String> patterns() {
    return groups.values().stream().map(group -> group.pattern).collect(Collectors.toSet());
  }

  /** Empty if there is no name. */
  public String commonestPattern() {
    return groups.isEmpty() ? "" : sorted().get(0).pattern;
  }

  public static String patternOf(String name) {
    return NUMBER.matcher(name).replaceAll("N");
  }

  private List<Group> sorted() {
    List<Group> sorted = new ArrayList<>(groups.values());
    sorted.sort((one, other) -> Long.compare(other.count, one.count));
    return sorted;
  }

  /** The largest groups first, as many as fit. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    int shown = 0;
    for (Group group : sorted()) {
      String next = shorten(group.name) + (group.count > 1 ? " \u00d7" + group.count : "");
      if (shown == SHOWN || (shown > 0 && text.length() + next.length() > MOST_CHARACTERS)) {
        return text + ", ...";
      }
      text.add(next);
      shown++;
    }
    return text.toString();
  }

  /** Every group, with its whole name. */
  public String inFull() {
    StringJoiner text = new StringJoiner(", ");
    for (Group group : sorted()) {
      text.add(group.name + (group.count > 1 ? " \u00d7" + group.count : ""));
    }
    return text.toString();
  }

  /** A path says most at its end, and a thread's name at its start. */
  private static String shorten(String whole) {
    String name = whole.startsWith("./") ? whole.substring(2) : whole;
    int over = name.codePointCount(0, name.length()) - MOST_CHARACTERS;
    if (over <= 0) {
      return name;
    }
    if (!whole.startsWith("/") && !whole.startsWith("./")) {
      return name.substring(0, name.offsetByCodePoints(0, MOST_CHARACTERS - 3)) + "...";
    }
    int from = name.offsetByCodePoints(0, over + 3);
    return "..." + name.substring(Math.max(from, name.indexOf('/', from)));
  }
}
