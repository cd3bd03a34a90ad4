package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Gathers what the findings need from each row, and puts them in order. */
final class Findings {
  /** From this share of a limit, headroom goes before the rankings. */
  private static final double TIGHT = 0.9;

  final Classes classes = new Classes();
  private final LeakFindings leaks;
  private final Forks forks = new Forks();
  private final Headroom headroom = new Headroom();
  private final List<Finding> rankings = new ArrayList<>();

  Findings(IgnoreRules ignored) {
    leaks = new LeakFindings(ignored, classes);
    for (Finding.Kind kind : Finding.Kind.values()) {
      if (kind.scope == Finding.Scope.TEST) {
        rankings.add(new Finding(kind));
      }
    }
  }

  void add(TestRun test, Row row) {
    for (int i = 0; i < rankings.size(); i++) {
      rankings.get(i).consider(test, row);
    }
    classes.add(test, row);
    forks.add(test, row, leaks.add(test, row));
    headroom.add(row);
  }

  /**
   * Those with something to say: the cause of a victim, faults, then time by its size, and the
   * rest.
   */
  List<Finding> list(Row facts) {
    Map<Finding.Kind, Finding> all = new EnumMap<>(Finding.Kind.class);
    for (Finding ranking : rankings) {
      all.put(ranking.kind(), ranking);
    }
    boolean metaspaceMatters = forks.metaspaceMatters();
    for (Finding.Kind kind : Finding.Kind.values()) {
      if (kind.scope != Finding.Scope.TEST && kind.figure != null) {
        classes.fill(of(all, kind), metaspaceMatters);
      }
    }
    forks.addUnexplainedHeap(of(all, Finding.Kind.KEPT_HEAP));
    forks.fill(of(all, Finding.Kind.CRASH), of(all, Finding.Kind.OUT_OF_MEMORY));
    leaks.fill(of(all, Finding.Kind.THREADS), LeakKind.THREADS);
    leaks.fill(of(all, Finding.Kind.DESCRIPTORS), LeakKind.DESCRIPTORS);
    leaks.fill(of(all, Finding.Kind.LEFT_RUNNING), LeakKind.PROCESSES);
    headroom.fill(of(all, Finding.Kind.HEADROOM), facts);
    List<Finding> found = new ArrayList<>(all.values());
    found.removeIf(finding -> finding.count() == 0);
    found.sort(this::compare);
    return found;
  }

  private static Finding of(Map<Finding.Kind, Finding> all, Finding.Kind kind) {
    return all.computeIfAbsent(kind, Finding::new);
  }

  private int compare(Finding one, Finding other) {
    if (one.kind().isTime() && other.kind().isTime()) {
      return Double.compare(other.entries().get(0).size, one.entries().get(0).size);
    }
    return Integer.compare(tier(one), tier(other));
  }

  private int tier(Finding finding) {
    Finding.Kind kind = finding.kind();
    if (kind == forks.lead()) {
      return 0;
    }
    if (kind.isFault()
        || (kind == Finding.Kind.HEADROOM && finding.entries().get(0).size >= TIGHT)) {
      return 1;
    }
    return kind.isTime() ? 2 : 3;
  }
}
