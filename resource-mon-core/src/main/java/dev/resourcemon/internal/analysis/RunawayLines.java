package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Harm;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.LeakList;
import dev.resourcemon.internal.catalog.NameGroups;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Lists the classes whose threads went on working, with what they used and where they are. */
final class RunawayLines {
  private static final int MOST = 1000;

  private static final class Place {
    final ClassDigest first;
    final String at;
    final NameGroups names = new NameGroups();
    final Set<String> classes = new HashSet<>();
    long threads;
    double cpu;
    double bytes = Double.NaN;

    Place(ClassDigest first, String at) {
      this.first = first;
      this.at = at;
    }
  }

  /** By the method, so that one cause takes one line. */
  private final Map<String, Place> places = new LinkedHashMap<>();

  /** Takes a class's last row. */
  void add(ClassDigest owner, Row row, IgnoreRules ignored) {
    LeakList threads = Harm.RUNAWAYS.of(row, ignored);
    if (threads == null || threads.count == 0 || places.size() == MOST) {
      return;
    }
    String frame = row.text(Column.CLASS_RUNAWAY_AT);
    String at = frame == null ? "" : frame;
    Place place =
        places.computeIfAbsent(
            at.isEmpty() ? owner.name : at.replaceFirst("\\(.*", ""),
            first -> new Place(owner, at));
    place.classes.add(owner.name);
    place.names.addAll(threads.names);
    place.threads += threads.count;
    place.cpu = RowValue.sum(place.cpu, row.figure(Column.CLASS_RUNAWAY_CPU_S));
    place.bytes = RowValue.sum(place.bytes, row.figure(Column.CLASS_RUNAWAY_ALLOC_BYTES));
  }

  void listIn(Listings found) {
    for (Place place : places.values()) {
      StringBuilder note = new StringBuilder(Formats.count(place.threads, "thread"));
      if (!place.at.isEmpty()) {
        note.append(" at ").append(brief(place.at));
      }
      if (place.bytes >= Finding.ALLOCATION.floor()) {
        note.append(", ").append(Formats.bytes((long) place.bytes)).append(" allocated");
      }
      note.append(LeakCause.andOthers(place.classes.size() - 1));
      Entry entry =
          Entry.ofClass(
              place.first, place.cpu, Finding.RUNAWAY.amount(place.cpu) + " CPU", note.toString());
      entry.patterns = place.names.patterns();
      found.of(Finding.RUNAWAY).add(entry.at(place.at));
    }
  }

  /** "Work.spin:14" for "shop.Work.spin(Work.java:14)". */
  private static String brief(String frame) {
    return frame.replaceFirst("^(?:[^.(]+\\.)*?([^.(]+\\.[^.(]+)\\([^:]*(:\\d+)?\\)$", "$1$2");
  }
}
