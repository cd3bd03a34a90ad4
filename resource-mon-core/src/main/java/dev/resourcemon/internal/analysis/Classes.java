package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sums a session's rows by class, in bounded memory. */
final class Classes {
  /** Of twice as many, those that are furthest from any finding are forgotten. */
  private static final int MOST = 1000;

  private static final RowValue[] OF_CLASS = {
    RowValue.TEARDOWN,
    RowValue.KEPT_HEAP,
    RowValue.KEPT_METASPACE,
    RowValue.KEPT_OFF_HEAP,
    RowValue.LEFT_ON_DISK
  };

  private final Map<String, ClassDigest> byName = new LinkedHashMap<>();

  private @Nullable ClassDigest last;

  void add(TestRun test, Row row) {
    ClassDigest own = last;
    if (own == null || !own.name.equals(test.owner) || !own.test.module.equals(test.module)) {
      own = of(test.owner, test);
      last = own;
    }
    own.tests++;
    own.add(RowValue.SETUP, RowValue.SETUP.of(row));
    own.add(RowValue.SETUP_ALLOCATED, RowValue.SETUP_ALLOCATED.of(row));
    own.add(RowValue.BEFORE_TEST, RowValue.BEFORE_TEST.of(row));
    if (RowValue.endsClass(row)) {
      ClassDigest ended = endedBy(test, row);
      for (RowValue figure : OF_CLASS) {
        // What several classes kept together is still news, but the last one's tear-down is not.
        ended.add(figure, figure == RowValue.TEARDOWN ? figure.chargedTo(row) : figure.of(row));
      }
      ended.leftInTemp = RowValue.sum(ended.leftInTemp, row.figure(Column.CLASS_LEFT_TEMP_BYTES));
    }
  }

  ClassDigest endedBy(TestRun test, Row row) {
    String name = row.text(Column.ENDED_CLASS);
    return of(name == null ? "" : NamePool.shorten(name), test);
  }

  Collection<ClassDigest> all() {
    return byName.values();
  }

  private ClassDigest of(String name, TestRun test) {
    String key = test.module + '\n' + name;
    ClassDigest known = byName.get(key);
    if (known != null) {
      return known;
    }
    if (byName.size() == 2 * MOST) {
      List<ClassDigest> ranked = new ArrayList<>(byName.values());
      ranked.sort(Comparator.comparingDouble(ClassDigest::nearnessToAFinding));
      byName.values().removeAll(new HashSet<>(ranked.subList(0, MOST)));
      last = null;
    }
    ClassDigest added = new ClassDigest(name, test);
    byName.put(key, added);
    return added;
  }

  /** The findings that are one figure of a class. */
  void fill(Finding finding, boolean metaspaceMatters) {
    Finding.Kind kind = finding.kind();
    RowValue figure = Objects.requireNonNull(kind.figure);
    // A framework's classes are loaded once and stay, which only a limit makes a fault.
    double floor = kind == Finding.Kind.KEPT_METASPACE && !metaspaceMatters ? 100e6 : kind.floor();
    for (ClassDigest each : byName.values()) {
      double size = each.get(figure);
      // Some time before each test is the framework's own.
      if (size >= floor && (kind != Finding.Kind.BETWEEN || size >= 0.025 * each.tests)) {
        finding.add(Entry.ofClass(each, size, kind.amount(size), note(kind, each)));
      }
    }
  }

  private static String note(Finding.Kind kind, ClassDigest owner) {
    switch (kind) {
      case KEPT_HEAP:
        // The profiler collects the heap around each class.
        return owner.test.sequence >= 0 ? "" : "likely";
      case KEPT_METASPACE:
      case KEPT_OFF_HEAP:
        return "likely";
      case BETWEEN:
        return "over " + Formats.count(owner.tests, "test");
      case LEFT_ON_DISK:
        double onDisk = owner.get(RowValue.LEFT_ON_DISK) - owner.leftInTemp;
        return owner.leftInTemp == 0
            ? "on the build's volume"
            : onDisk == 0
                ? "on the temp folder's volume"
                : "on the build's and the temp folder's volumes";
      default:
        return "";
    }
  }
}
