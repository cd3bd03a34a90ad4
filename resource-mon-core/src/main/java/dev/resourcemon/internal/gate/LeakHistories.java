package dev.resourcemon.internal.gate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The leaks of all the modules in a baseline, in bounded memory. */
final class LeakHistories {
  /** About 40 MB, or ten sessions of 15,000 classes. */
  static final int MOST_WEIGHT = 800_000;

  private final Map<String, LeakHistory> bySuite = new HashMap<>();
  private int room;

  LeakHistories(int mostWeight) {
    room = mostWeight;
  }

  void add(SessionLeaks session) {
    session.suites.forEach(
        (name, suite) ->
            room -=
                bySuite
                    .computeIfAbsent(name, key -> new LeakHistory())
                    .add(suite, session.countsContexts, room));
  }

  /** By {@link Baseline#suiteOf}. */
  @Nullable LeakHistory of(String suite) {
    return bySuite.get(suite);
  }

  Set<Integer> sessions() {
    Set<Integer> sessions = new HashSet<>();
    bySuite.values().forEach(history -> sessions.addAll(history.sessions()));
    return sessions;
  }
}
