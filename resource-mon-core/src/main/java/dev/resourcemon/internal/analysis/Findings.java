package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.List;

/** Gives each row to every finder. */
final class Findings {
  final Classes classes = new Classes();
  final SpringFinder spring = new SpringFinder();
  private final List<Finder> finders = new ArrayList<>();

  /** A finder may change what those before it have found. */
  Findings(IgnoreRules ignored) {
    finders.add(new TestRankings());
    finders.add(classes);
    finders.add(new KeptHeapFinder(classes));
    finders.add(new LeakFinder(ignored, classes));
    finders.add(spring);
    finders.add(new FailureFinder());
    finders.add(new LostTimeFinder());
    finders.add(new HolderFinder());
    finders.add(new HeadroomFinder());
  }

  void add(TestRun test, Row row) {
    for (int i = 0; i < finders.size(); i++) {
      finders.get(i).add(test, row);
    }
  }

  List<Listing> list(Row session) {
    Listings found = new Listings(session);
    for (Finder finder : finders) {
      finder.fill(found);
    }
    return found.inOrder();
  }
}
