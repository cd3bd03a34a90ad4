package dev.resourcemon.internal.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Counts names that differ only in their numbers as one, in bounded memory. */
public final class NameGroups {
  private static final int MOST_GROUPS = 50;
  private static final int SHOWN = 3;
  private static final int MOST_CHARACTERS = 60;

  private static final class Group {
    String name;
    long count;

    Group(String name) {
      this.name = name;
    }
  }

  private final Map<String, Group> groups = new LinkedHashMap<>();

  public void addAll(List<String> names) {
    for (String name : names) {
      String pattern = patternOf(name);
      Group group = groups.get(pattern);
      if (group == null && groups.size() < MOST_GROUPS) {
        group = new Group(name);
        groups.put(pattern, group);
      }
      if (group != null) {
        group.name = group.name.equals(name) ? name : pattern;
        group.count++;
      }
    }
  }

  public Set<String> patterns() {
    return groups.keySet();
  }

  /** The folders of a path stay as they are. */
  public static String patternOf(String name) {
    int from = name.startsWith("/") ? name.lastIndexOf('/') : 0;
    StringBuilder pattern = new StringBuilder(name.length()).append(name, 0, from);
    for (int i = from; i < name.length(); i++) {
      if (!Character.isDigit(name.charAt(i))) {
        pattern.append(name.charAt(i));
      } else if (i == 0 || !Character.isDigit(name.charAt(i - 1))) {
        pattern.append('N');
      }
    }
    return pattern.toString();
  }

  /** The largest groups first. */
  @Override
  public String toString() {
    List<Group> sorted = new ArrayList<>(groups.values());
    sorted.sort((one, other) -> Long.compare(other.count, one.count));
    StringJoiner text = new StringJoiner(", ");
    for (Group group : sorted.subList(0, Math.min(SHOWN, sorted.size()))) {
      text.add(shorten(group.name) + (group.count > 1 ? " \u00d7" + group.count : ""));
    }
    return text + (sorted.size() > SHOWN ? ", ..." : "");
  }

  /** A path says most at its end. */
  private static String shorten(String name) {
    int length = name.codePointCount(0, name.length());
    return length <= MOST_CHARACTERS
        ? name
        : "..." + name.substring(name.offsetByCodePoints(0, length - MOST_CHARACTERS + 3));
  }
}
