package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.ClassIgnoreRules;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.LeakList;
import dev.resourcemon.internal.event.Row;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Ranks classes by the threads, descriptors and programs that outlasted them. Where no class was
 * seen to end, as in a dead fork or in older rows, it goes by what the tests had left.
 */
final class LeakFinder implements Finder {
  private static final int MOST_TALLIES = 10_000;

  private final List<LeakKind> kinds = LeakKind.all();

  private final IgnoreRules ignored;
  private final ClassIgnoreRules classRules;
  private final Classes classes;

  /** What the tests of one class left in one fork. */
  private final Map<String, LeakTally> byTests = new LinkedHashMap<>();

  /** By fork and kind: the time up to which its classes have been judged. */
  private final Map<String, Long> judgedUntil = new HashMap<>();

  LeakFinder(IgnoreRules ignored, Classes classes) {
    this.ignored = ignored;
    this.classes = classes;
    classRules = new ClassIgnoreRules(ignored);
  }

  @Override
  public void add(TestRun test, Row row) {
    IgnoreRules ofClass = classRules.after(row);

    for (LeakKind kind : kinds) {
      LeakList own = kind.ofTest(row, ignored);
      if (own != null && own.count > 0 && byTests.size() < MOST_TALLIES) {
        byTests
            .computeIfAbsent(
                kind.noun + test.fork + test.module + test.owner, key -> new LeakTally(kind, test))
            .add(own);
      }
      LeakList all = ofClass == null ? null : kind.ofClass(row, ofClass);
      if (all != null) {
        judgedUntil.merge(kind.noun + test.fork, test.end, Math::max);
      }
      if (all != null && all.count > 0) {
        classes
            .endedBy(test, row)
            .leaks
            .computeIfAbsent(kind, key -> new LeakTally(kind, test))
            .add(all);
      }
    }
  }

  @Override
  public void fill(Listings found) {
    for (Finding finding : Finding.values()) {
      LeakKind kind = finding.definition().leak();
      if (kind != null) {
        fill(found.of(finding), kind);
      }
    }
  }

  private void fill(Listing finding, LeakKind kind) {
    Map<String, LeakTally> judgedTests = new HashMap<>();
    Map<String, Integer> classesByPattern = new HashMap<>();
    for (LeakTally tally : byTests.values()) {
      Long until = judgedUntil.get(kind.noun + tally.first.fork);
      if (tally.kind == kind && until != null && tally.first.end <= until) {
        judgedTests.put(tally.first.module + tally.first.owner, tally);
      } else if (tally.kind == kind && tally.count >= finding.kind().floor()) {
        finding.add(entry(new ClassDigest(tally.first.owner, tally.first), tally, tally));
      }
    }
    for (ClassDigest owner : classes.all()) {
      LeakTally tally = owner.leaks.get(kind);
      for (String pattern :
          tally == null ? Collections.<String>emptySet() : tally.names.patterns()) {
        classesByPattern.merge(pattern, 1, Integer::sum);
      }
    }
    for (ClassDigest owner : classes.all()) {
      LeakTally tally = owner.leaks.get(kind);
      if (tally != null && tally.count >= finding.kind().floor()) {
        Entry entry = entry(owner, tally, judgedTests.get(owner.test.module + owner.name));
        for (String pattern : tally.names.patterns()) {
          entry.pilesUp |= !kind.isSized() && classesByPattern.getOrDefault(pattern, 0) > 1;
        }
        finding.add(entry);
      }
    }
  }

  /** Names the test if one alone made all of it. */
  private static Entry entry(ClassDigest owner, LeakTally all, @Nullable LeakTally ofTests) {
    double size = Double.isNaN(all.bytes) ? (double) all.count : all.bytes;
    Entry entry =
        ofTests != null && ofTests.rows == 1 && ofTests.count == all.count
            ? Entry.ofTest(ofTests.first, size, all.amount(), all.names.toString())
            : Entry.ofClass(owner, size, all.amount(), all.names.toString());
    entry.patterns = all.names.patterns();
    // Programs differ too much in size to go by their number.
    entry.pilesUp = !all.kind.isSized() && ofTests != null && ofTests.rows > 1;
    return entry;
  }
}
