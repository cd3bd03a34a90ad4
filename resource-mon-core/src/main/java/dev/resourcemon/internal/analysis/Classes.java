package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Definition;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.catalog.Scope;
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
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Sums by class the columns that the catalogue names, and lists the classes that reach a floor. */
final class Classes implements Finder {
  /** Of twice as many, those that are furthest from any finding are forgotten. */
  private static final int MOST = 1000;

  private final List<Column> onAnyRow = new ArrayList<>();
  private final List<Column> kept = new ArrayList<>();
  private final List<Column> onLastRow = new ArrayList<>();

  private final Map<String, ClassDigest> byName = new LinkedHashMap<>();

  private @Nullable ClassDigest last;

  Classes() {
    onAnyRow.add(Column.CLASS_SETUP_ALLOC_BYTES);
    for (Finding kind : Finding.values()) {
      Definition definition = kind.definition();
      (definition.starved() != null
              ? kept
              : definition.scope() == Scope.CLASS_END ? onLastRow : onAnyRow)
          .addAll(definition.columns());
    }
  }

  @Override
  public void add(TestRun test, Row row) {
    ClassDigest own = last;
    if (own == null || !own.name.equals(test.owner) || !own.test.module.equals(test.module)) {
      own = of(test.owner, test);
      last = own;
    }
    own.tests++;
    own.add(row, onAnyRow);
    own.leaveOutContexts(row);
    if (RowValue.endsClass(row)) {
      ClassDigest ended = endedBy(test, row);
      ended.add(row, onLastRow);
      ended.addHighest(row, kept);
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

  @Override
  public void fill(Listings found) {
    for (Finding kind : Finding.values()) {
      if (!kind.definition().columns().isEmpty() && !kind.definition().hasOwnFinder()) {
        fill(found.of(kind));
      }
    }
  }

  private void fill(Listing listing) {
    Finding kind = listing.kind();
    double eachTest = kind.definition().floorOfEachTest();
    Average average = new Average();
    for (ClassDigest each : byName.values()) {
      double size = each.get(kind);
      average.add(size);
      // What overlapping classes left is still news, but the last one's time says nothing of them.
      if (size >= kind.floor()
          && size >= eachTest * each.tests
          && (kind.isFault() || !each.name.isEmpty())) {
        String note =
            eachTest > 0 ? "over " + Formats.count(each.tests, "test") : parts(kind, each);
        listing.add(Entry.ofClass(each, size, kind.amount(size), note));
      }
    }
    average.dropIfNoise(listing);
  }

  private static String parts(Finding kind, ClassDigest owner) {
    StringJoiner words = new StringJoiner(" and ");
    List<String> parts = kind.definition().parts();
    for (int i = 0; i < parts.size(); i++) {
      if (owner.get(kind.definition().columns().get(i)) > 0) {
        words.add(parts.get(i));
      }
    }
    return words.toString();
  }
}
