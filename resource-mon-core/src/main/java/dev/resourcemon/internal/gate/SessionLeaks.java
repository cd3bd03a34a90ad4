package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the classes of one session left, and how many Spring contexts they built. */
final class SessionLeaks {
  /** One execution of one module, on one Java release. */
  static final class Suite {
    final String execution;
    final int session;
    final Map<String, ClassLeaks> classes = new LinkedHashMap<>();
    final Map<String, String> forkOfClass = new HashMap<>();
    final Set<String> forks = new HashSet<>();
    long millis;
    long contexts;

    Suite(Row row) {
      execution = Executions.of(row);
      session = Objects.hashCode(row.text(Column.SESSION_ID));
    }
  }

  /** By {@link Baseline#suiteOf}. */
  final Map<String, Suite> suites = new LinkedHashMap<>();

  /** A row has no count where no context was built, so only this tells none from unknown. */
  boolean countsContexts;

  int weight;

  /** Takes each test row. The rules are those of the class that it ends, if it ends one. */
  void add(Row row, IgnoreRules ignored) {
    String name = ClassLeaks.classOf(row);
    double built = row.figure(Column.SPRING_CONTEXTS_BUILT);
    if (name == null && Double.isNaN(built)) {
      return;
    }
    Suite suite = suites.computeIfAbsent(Baseline.suiteOf(row), key -> new Suite(row));
    Number timestamp = row.number(Column.TIMESTAMP);
    suite.millis = Math.max(suite.millis, timestamp == null ? 0 : timestamp.longValue());
    countsContexts |= built >= 0;
    // How often one context is built again in other forks depends on how they share the classes.
    if (built > 0 && !"new_fork".equals(row.text(Column.SPRING_CAUSE))) {
      suite.contexts += (long) built;
    }
    if (name != null) {
      String fork = String.valueOf(row.text(Column.FORK_ID));
      boolean first = suite.forks.add(fork);
      ClassLeaks known = suite.classes.get(name);
      ClassLeaks leaks = known == null ? new ClassLeaks(row, first) : known;
      weight -= known == null ? 0 : known.weight();
      leaks.add(row, ignored);
      weight += leaks.weight();
      suite.classes.put(name, leaks);
      suite.forkOfClass.put(name, fork);
    }
  }
}
