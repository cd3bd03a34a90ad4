package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.ClassIgnoreRules;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Harm;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.LeakList;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lists what classes have left to the harm of others, one line for each cause. Where the rows do
 * not tell harm from the rest, as older ones do not, it lists all that reaches a floor.
 */
final class LeakFinder implements Finder {
  private static final int MOST = 10_000;

  /** A class that never ended might still have cleaned up after one test, but hardly this much. */
  private static final int MOST_OF_ONE_TEST = 50;

  private final List<Finding> findings = new ArrayList<>();
  private final IgnoreRules ignored;
  private final ClassIgnoreRules classRules;
  private final Classes classes;
  private final Map<String, LeakCause> causes = new LinkedHashMap<>();
  private final RunawayLines runaways = new RunawayLines();
  private final SharedLine shared = new SharedLine();

  /** By finding and fork, and then by class: what tests have left since a class last ended. */
  private final Map<String, Map<String, LeakTally>> byTests = new LinkedHashMap<>();

  LeakFinder(IgnoreRules ignored, Classes classes) {
    this.ignored = ignored;
    this.classes = classes;
    classRules = new ClassIgnoreRules(ignored);
    for (Finding finding : Finding.values()) {
      if (finding.definition().leak() != null) {
        findings.add(finding);
      }
    }
  }

  @Override
  public void add(TestRun test, Row row) {
    IgnoreRules ofClass = classRules.after(row);
    for (Finding finding : findings) {
      LeakKind kind = LeakKind.of(finding);
      LeakList own = kind.ofTest(row, ignored);
      if (own != null && own.count > 0 && byTests.size() < MOST) {
        Map<String, LeakTally> ofFork =
            byTests.computeIfAbsent(finding + test.fork, first -> new LinkedHashMap<>());
        if (ofFork.size() < MOST) {
          LeakTally tally =
              ofFork.computeIfAbsent(
                  test.module + test.owner, first -> new LeakTally(finding, test));
          tally.add(own);
          tally.couldEnd |= row.has(Column.BEFORE_TEST_S);
        }
      }
      LeakList all = ofClass == null ? null : kind.ofClass(row, ofClass);
      if (ofClass != null && all != null) {
        ClassDigest owner = classes.endedBy(test, row);
        if (all.count > 0) {
          owner.leaks.computeIfAbsent(kind, first -> new LeakTally(finding, test)).add(all);
        }
        Map<String, LeakTally> ofTests = byTests.remove(finding + test.fork);
        LeakTally tests = ofTests == null ? null : ofTests.get(test.module + owner.name);
        addClass(finding, owner, row, ofClass, all, tests);
      }
    }
    if (ofClass != null) {
      runaways.add(classes.endedBy(test, row), row, ofClass);
      shared.add(row, ofClass);
    }
  }

  private void addClass(
      Finding finding,
      ClassDigest owner,
      Row row,
      IgnoreRules rules,
      LeakList all,
      @Nullable LeakTally tests) {
    TestRun onlyTest =
        tests != null && tests.rows == 1 && tests.count == all.count ? tests.first : null;
    boolean repeats = tests != null && tests.rows > 1;
    List<String> listed = new ArrayList<>();
    boolean judged = false;
    for (Harm harm : Harm.values()) {
      LeakList left = harm.finding == finding ? harm.of(row, rules) : null;
      if (left != null) {
        judged = true;
        List<String> names = new ArrayList<>(left.names);
        listed.forEach(names::remove);
        listed.addAll(names);
        if (harm == Harm.DESCRIPTORS && hasAny(row, Column.CLASS_ABANDONED_THREADS)) {
          // The selectors of event loops go when their threads do.
          names.removeIf(name -> name.startsWith("anon_inode:"));
        }
        add(finding, harm, owner, LeakList.of(names), harm.isPile() ? onlyTest : null, repeats);
      }
    }
    if (!judged
        && (all.count >= finding.floor() || all.names.stream().anyMatch(LeakCause::isDeleted))) {
      add(finding, null, owner, all, onlyTest, repeats);
    }
  }

  private static boolean hasAny(Row row, Column column) {
    List<String> names = row.texts(column);
    return names != null && !names.isEmpty();
  }

  private void add(
      Finding finding,
      @Nullable Harm harm,
      ClassDigest owner,
      LeakList left,
      @Nullable TestRun test,
      boolean repeats) {
    // Programs, and what has no names, say too little of their cause.
    boolean alone = left.names.isEmpty() || LeakKind.of(finding).isSized();
    String key =
        finding
            + " "
            + harm
            + " "
            + (alone ? owner.test.module + owner.name : LeakCause.keyOf(left));
    if (left.count > 0 && (causes.size() < MOST || causes.containsKey(key))) {
      causes
          .computeIfAbsent(key, first -> new LeakCause(finding, harm, owner))
          .add(owner, left, test, repeats);
    }
  }

  @Override
  public void fill(Listings found) {
    for (LeakCause cause : causes.values()) {
      cause.listIn(found);
    }
    for (Map<String, LeakTally> ofFork : byTests.values()) {
      for (LeakTally tests : ofFork.values()) {
        boolean sure =
            !tests.couldEnd
                || tests.rows > 1
                || tests.count >= MOST_OF_ONE_TEST
                || tests.kind.isSized();
        if (sure && tests.count >= tests.finding.floor()) {
          found.of(tests.finding).add(entry(tests));
        }
      }
    }
    runaways.listIn(found);
    shared.listIn(found);
  }

  /** For a class that was not seen to end, as in a dead fork or in older rows. */
  private static Entry entry(LeakTally tests) {
    double size = Double.isNaN(tests.bytes) ? (double) tests.count : tests.bytes;
    Entry entry =
        tests.rows == 1
            ? Entry.ofTest(tests.first, size, tests.amount(), tests.names.toString())
            : Entry.ofClass(
                new ClassDigest(tests.first.owner, tests.first),
                size,
                tests.amount(),
                tests.names.toString());
    entry.patterns = tests.names.patterns();
    entry.pilesUp = !tests.kind.isSized() && tests.rows > 1;
    return entry;
  }
}
