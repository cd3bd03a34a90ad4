package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The modules and executions in which each test class ran. A renamed module or execution has no
 * history, and this tells it from one that is new.
 */
final class ClassPlaces {
  /** At about 200 bytes each. Past it, a class only goes without the hint. */
  private static final int MOST_ENTRIES = 100_000;

  private final Map<String, Set<String>> classesByPlace = new HashMap<>();
  private int entries;

  /** Such as "failsafe:default of com.acme:shop". */
  private static String placeOf(Row row) {
    return Executions.of(row) + " of " + row.text(Column.MODULE);
  }

  void add(Row row) {
    String testClass = row.text(Column.TEST_CLASS);
    if (testClass != null) {
      add(placeOf(row), testClass);
    }
  }

  void addAll(ClassPlaces other) {
    other.classesByPlace.forEach((place, names) -> names.forEach(name -> add(place, name)));
  }

  private void add(String place, String testClass) {
    if (entries < MOST_ENTRIES
        && classesByPlace.computeIfAbsent(place, p -> new HashSet<>()).add(testClass)) {
      entries++;
    }
  }

  /** The first place by name that has the class; null if its own place has it, or none does. */
  private @Nullable String onlyElsewhere(String ownPlace, String testClass) {
    String first = null;
    for (Map.Entry<String, Set<String>> each : classesByPlace.entrySet()) {
      String place = each.getKey();
      if (each.getValue().contains(testClass)) {
        if (place.equals(ownPlace)) {
          return null;
        }
        first = first == null || place.compareTo(first) < 0 ? place : first;
      }
    }
    return first;
  }

  /** For each of our places with classes that the earlier builds ran only elsewhere, a sentence. */
  Set<String> movedSince(ClassPlaces earlier) {
    Set<String> sentences = new TreeSet<>();
    classesByPlace.forEach(
        (place, names) -> {
          Map<String, SortedSet<String>> moved = new HashMap<>();
          for (String name : names) {
            String before = earlier.onlyElsewhere(place, name);
            if (before != null) {
              moved.computeIfAbsent(before, p -> new TreeSet<>()).add(name);
            }
          }
          moved.forEach((before, classes) -> sentences.add(sentence(classes, place, before)));
        });
    return sentences;
  }

  private static String sentence(SortedSet<String> classes, String place, String before) {
    return classes.first()
        + (classes.size() == 1 ? "" : " and " + Formats.count(classes.size() - 1, "other class"))
        + " ran in "
        + place
        + ", but the baseline has "
        + (classes.size() == 1 ? "it" : "them")
        + " only in "
        + before
        + ". Those tests were not compared: run them as the baseline did, or record a new one.";
  }
}
