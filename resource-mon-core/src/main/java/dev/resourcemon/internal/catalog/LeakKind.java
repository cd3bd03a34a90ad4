package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something that can outlast a class, and the columns that tell of it. */
public final class LeakKind {
  public final String noun;

  /** The element of a budget, and the end of the option's name, that declares names harmless. */
  public final String ignoreKey;

  private final Column classNames;
  private @Nullable Column classCount;
  private @Nullable Column classBytes;
  private @Nullable Column testNames;
  private @Nullable RowValue testCount;
  private @Nullable Column testBytes;

  LeakKind(String noun, String ignoreKey, Column classNames) {
    this.noun = noun;
    this.ignoreKey = ignoreKey;
    this.classNames = classNames;
  }

  /** For a kind of which a class can leave more than a row has room to name. */
  LeakKind counted(Column count) {
    classCount = count;
    return this;
  }

  LeakKind byTest(Column names) {
    testNames = names;
    return this;
  }

  LeakKind byTest(Column names, RowValue count) {
    testCount = count;
    return byTest(names);
  }

  /** For a kind whose memory says more than its number. */
  LeakKind sized(Column ofTest, Column ofClass) {
    testBytes = ofTest;
    classBytes = ofClass;
    return this;
  }

  /** In the catalogue's order. */
  public static List<LeakKind> all() {
    List<LeakKind> all = new ArrayList<>();
    for (Finding finding : Finding.values()) {
      LeakKind kind = finding.definition().leak();
      if (kind != null) {
        all.add(kind);
      }
    }
    return all;
  }

  public static LeakKind of(Finding finding) {
    return Objects.requireNonNull(finding.definition().leak());
  }

  /** Several kinds can share one. */
  public static Set<String> ignoreKeys() {
    Set<String> keys = new LinkedHashSet<>();
    for (LeakKind kind : all()) {
      keys.add(kind.ignoreKey);
    }
    return keys;
  }

  public boolean isSized() {
    return classBytes != null;
  }

  /** What the row's test left; null if that is not known. */
  public @Nullable LeakList ofTest(Row row, IgnoreRules ignored) {
    List<String> names = testNames == null ? null : row.texts(testNames);
    double count =
        testCount != null ? testCount.chargedTo(row) : names == null ? Double.NaN : names.size();
    return without(ignored, row, Column.TEST_NODEID, count, names, testBytes);
  }

  /** On a class's last row, what the class left. The rules come from {@link ClassIgnoreRules}. */
  public @Nullable LeakList ofClass(Row row, IgnoreRules ignored) {
    List<String> names = row.texts(classNames);
    double count =
        classCount != null ? row.figure(classCount) : names == null ? Double.NaN : names.size();
    return without(ignored, row, Column.ENDED_CLASS, count, names, classBytes);
  }

  /** Those of the class's that were still there at the fork's end; null if that is not known. */
  public @Nullable LeakList lasting(Row row, IgnoreRules ignored) {
    for (Harm pile : Harm.values()) {
      LeakList abandoned = pile.isPile() && pile.kind() == this ? pile.of(row, ignored) : null;
      if (abandoned != null) {
        List<String> names = new ArrayList<>(abandoned.names);
        names.addAll(shared(row, ignored));
        return LeakList.of(names);
      }
    }
    return null;
  }

  /** Those of the class's that were started once, and are no fault. */
  public List<String> shared(Row row, IgnoreRules ignored) {
    List<String> shared = row.texts(Column.CLASS_SHARED_LEFTOVERS);
    List<String> own = new ArrayList<>(shared == null ? Collections.emptyList() : shared);
    own.removeIf(name -> wholeName(name, row) == null);
    return notIgnored(own, row, ignored);
  }

  /** A pattern may give a path in the module whole, so both forms of a name are tried. */
  List<String> notIgnored(List<String> names, Row row, IgnoreRules ignored) {
    String id = row.text(Column.ENDED_CLASS);
    List<String> left = new ArrayList<>();
    for (String name : names) {
      String whole = ignored.isEmpty() ? null : wholeName(name, row);
      List<String> forms = Arrays.asList(name, whole == null ? name : whole);
      if (ignored.filter(ignoreKey, id == null ? "" : id, forms).size() == forms.size()) {
        left.add(name);
      }
    }
    return left;
  }

  /** As the list of all that the class left has it. Null if it is not in that list. */
  private @Nullable String wholeName(String name, Row row) {
    List<String> all = row.texts(classNames);
    for (String whole : all == null ? Collections.<String>emptyList() : all) {
      if (name.startsWith("./") ? whole.endsWith(name.substring(1)) : whole.equals(name)) {
        return whole;
      }
    }
    return null;
  }

  private @Nullable LeakList without(
      IgnoreRules ignored,
      Row row,
      Column owner,
      double count,
      @Nullable List<String> names,
      @Nullable Column bytes) {
    if (Double.isNaN(count)) {
      return null;
    }
    if (names == null || names.isEmpty()) {
      return count <= 0
          ? LeakList.NOTHING
          : new LeakList((long) count, Collections.emptyList(), Double.NaN);
    }
    String id = row.text(owner);
    List<String> left = ignored.filter(ignoreKey, id == null ? "" : id, names);
    // A row holds only so many names, and one sum of their memory. Once some names are ignored,
    // neither says anything of the rest.
    return left.size() < names.size()
        ? new LeakList(left.size(), left, Double.NaN)
        : new LeakList((long) count, left, bytes == null ? Double.NaN : row.figure(bytes));
  }
}
