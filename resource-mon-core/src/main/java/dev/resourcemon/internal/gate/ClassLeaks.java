package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.Definition;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Harm;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.LeakList;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.catalog.Scope;
import dev.resourcemon.internal.catalog.Weight;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one class left in one session, of each fault in the catalogue that a class is charged. */
final class ClassLeaks {
  /** Further names are counted together. */
  private static final int MOST_PARTS = 100;

  private static final int CHARACTERS_PER_WEIGHT = 32;

  /** The things of one kind and one name, or the bytes of one kind. */
  static final class Part {
    final Finding kind;

    /** As {@link LeakNames} gives it; empty for bytes, and for the names that found no room. */
    final String name;

    /** What a class is charged, and the most that it may have left. The rest is chance. */
    float least;

    float most;

    Part(Finding kind, String name) {
      this.kind = kind;
      this.name = name;
    }
  }

  final int session;
  final long millis;
  final boolean firstInFork;
  final Set<Finding> known = EnumSet.noneOf(Finding.class);
  final List<Part> parts = new ArrayList<>(0);

  /** The descriptors that it left, and that were closed while later classes ran. */
  int closedLater;

  ClassLeaks(Row row, boolean firstInFork) {
    session = Objects.hashCode(row.text(Column.SESSION_ID));
    Number timestamp = row.number(Column.TIMESTAMP);
    millis = timestamp == null ? 0 : timestamp.longValue();
    this.firstInFork = firstInFork;
  }

  /** The class whose figures the row has, or null. A rerun would count its class twice. */
  static @Nullable String classOf(Row row) {
    return row.figure(Column.ATTEMPT) > 1 ? null : row.text(Column.ENDED_CLASS);
  }

  /** Takes the last row of one run of the class. */
  void add(Row row, IgnoreRules ignored) {
    for (Finding kind : Finding.values()) {
      Definition definition = kind.definition();
      LeakKind leak = definition.leak();
      if (definition.weight != Weight.FAULT || definition.scope() != Scope.CLASS_END) {
        continue;
      }
      if (leak != null) {
        addThings(kind, leak, row, ignored);
      } else {
        addBytes(kind, row);
      }
    }
  }

  /**
   * Whether a thing is found harmful, or ends before its fork does, can depend on the order. So all
   * that a class left is allowed for, and only what harms or lasts is charged.
   */
  private void addThings(Finding kind, LeakKind leak, Row row, IgnoreRules ignored) {
    LeakList left = leak.ofClass(row, ignored);
    LeakList lasting = left;
    List<String> charged = new ArrayList<>();
    for (Harm harm : Harm.values()) {
      if (harm.kind() == leak && harm.isPile()) {
        lasting = leak.lasting(row, ignored);
      } else if (harm.kind() == leak) {
        LeakList harmful = harm.of(row, ignored);
        charged.addAll(harmful == null ? Collections.emptyList() : harmful.names);
      }
    }
    if (left == null || lasting == null) {
      return;
    }
    known.add(kind);
    charged.addAll(lasting.names);
    if (kind == Finding.DESCRIPTORS) {
      closedLater += (int) Math.max(0, left.count - charged.size());
      allowSharedPorts(row);
    }
    charged.forEach(name -> part(kind, LeakNames.stable(name)).least++);
    left.names.forEach(name -> part(kind, LeakNames.stable(name)).most++);
    // A port, a virtual thread or a file that a collection has closed is not in that list.
    parts.forEach(part -> part.most = Math.max(part.most, part.least));
  }

  /** In another order, or with fewer tests, the same port can be found abandoned. */
  private void allowSharedPorts(Row row) {
    List<String> shared = row.texts(Column.CLASS_SHARED_LEFTOVERS);
    for (String name : shared == null ? Collections.<String>emptyList() : shared) {
      if (LeakNames.stable(name).equals(LeakNames.PORT)) {
        part(Finding.DESCRIPTORS, LeakNames.PORT).most++;
      }
    }
  }

  private void addBytes(Finding kind, Row row) {
    double least = RowValue.sum(row, kind.definition().columns());
    // Rows without this bound have an estimate of the heap, which is often a third of the truth.
    double most = kind == Finding.KEPT_HEAP ? row.figure(Column.CLASS_KEPT_HEAP_MAX_BYTES) : least;
    if (most >= 0) {
      known.add(kind);
    }
    if (most > 0) {
      Part part = part(kind, "");
      part.least += least > 0 ? (float) least : 0;
      part.most += (float) most;
    }
  }

  private Part part(Finding kind, String name) {
    Part part = find(kind, name);
    if (part == null && parts.size() >= MOST_PARTS && !name.isEmpty()) {
      return part(kind, "");
    }
    if (part == null) {
      part = new Part(kind, name);
      parts.add(part);
    }
    return part;
  }

  private @Nullable Part find(Finding kind, String name) {
    for (Part part : parts) {
      if (part.kind == kind && part.name.equals(name)) {
        return part;
      }
    }
    return null;
  }

  /** NaN if the kind is not known. */
  double amount(Finding kind, String name, boolean most) {
    Part part = find(kind, name);
    return !known.contains(kind) ? Double.NaN : part == null ? 0 : most ? part.most : part.least;
  }

  /** Its memory, in units of about 50 bytes. */
  int weight() {
    int weight = 3;
    for (Part part : parts) {
      weight += part.name.isEmpty() ? 1 : 2 + part.name.length() / CHARACTERS_PER_WEIGHT;
    }
    return weight;
  }
}
