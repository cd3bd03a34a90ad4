package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Harm;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.LeakList;
import dev.resourcemon.internal.catalog.NameGroups;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One line of a finding: the classes that have left the same thing, under the worst of them. */
final class LeakCause {
  private static final String DELETED = " (deleted)";
  private static final int MOST_CLASSES = 1000;

  /** It takes this many to show a pile. */
  private static final int CLASSES_TO_RUN = 3;

  private final Finding finding;
  private final @Nullable Harm harm;
  private final NameGroups names = new NameGroups();
  private final Set<String> classes = new LinkedHashSet<>();
  private ClassDigest worst;
  private @Nullable TestRun onlyTest;
  private long worstCount;
  private long count;
  private double bytes = Double.NaN;
  private long deleted;
  private boolean cutOff;
  private boolean repeats;

  /** The harm is null for rows that do not tell harm from the rest. */
  LeakCause(Finding finding, @Nullable Harm harm, ClassDigest first) {
    this.finding = finding;
    this.harm = harm;
    worst = first;
  }

  /** Classes share a cause if most of what each has left is named alike. */
  static String keyOf(LeakList left) {
    NameGroups names = new NameGroups();
    names.addAll(plain(left.names));
    return names.commonestPattern();
  }

  static boolean isDeleted(String name) {
    return name.endsWith(DELETED);
  }

  private static List<String> plain(List<String> names) {
    return names.stream()
        .map(name -> isDeleted(name) ? name.substring(0, name.length() - DELETED.length()) : name)
        .collect(Collectors.toList());
  }

  /** The test is the one that made all of it, if one did. */
  void add(ClassDigest owner, LeakList left, @Nullable TestRun test, boolean bySeveralTests) {
    if (left.count > worstCount) {
      worst = owner;
      worstCount = left.count;
      onlyTest = test;
    }
    if (classes.size() < MOST_CLASSES) {
      classes.add(owner.name);
    }
    count += left.count;
    bytes = RowValue.sum(bytes, left.bytes);
    names.addAll(plain(left.names));
    deleted += left.names.stream().filter(LeakCause::isDeleted).count();
    cutOff |= harm != null && left.count == Harm.MOST_NAMES;
    repeats |= bySeveralTests || classes.size() > 1;
  }

  void listIn(Listings found) {
    boolean sized = !Double.isNaN(bytes);
    String noun = harm == null ? LeakKind.of(finding).noun : harm.noun;
    String amount = sized ? Formats.bytes((long) bytes) : Formats.count(count, noun);
    amount = cutOff ? "at least " + amount : amount;
    double size = sized ? bytes : (double) count;
    Entry entry =
        onlyTest != null && classes.size() == 1
            ? Entry.ofTest(onlyTest, size, amount, note())
            : Entry.ofClass(worst, size, amount, note());
    entry.patterns = names.patterns();
    // Programs differ too much in size to go by their number.
    entry.pilesUp = !sized && (repeats || (harm != null && !harm.isPile()));
    if (harm != null && harm.advice != null) {
      entry.advising(harm.advice);
    }
    if (classes.size() > 1 && harm != null && harm.isPile() && !classes.contains("")) {
      entry.shownBy(classesToRun());
    }
    found.of(finding).add(entry);
  }

  private String note() {
    String words =
        deleted == count
            ? names + ", deleted while open"
            : String.format(harm == null ? "%s" : harm.wording, names)
                + (deleted > 0 ? ", " + deleted + " deleted" : "");
    return words + andOthers(classes.size() - 1);
  }

  static String andOthers(int count) {
    return count == 0 ? "" : "; with " + count + (count == 1 ? " other class" : " other classes");
  }

  private List<String> classesToRun() {
    List<String> chosen = new ArrayList<>();
    int others = 0;
    for (String name : classes) {
      if (name.equals(worst.name) || ++others < CLASSES_TO_RUN) {
        chosen.add(name);
      }
    }
    return chosen;
  }
}
