package dev.resourcemon.internal.gate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * For one execution of one module: each class's latest leaks, and the latest counts of contexts.
 */
final class LeakHistory {
  /** The contexts of one session. */
  private static final class Contexts {
    final int session;
    final long millis;
    final long built;

    Contexts(SessionLeaks.Suite suite) {
      session = suite.session;
      millis = suite.millis;
      built = suite.contexts;
    }
  }

  /** Each list has the oldest first. */
  final Map<String, List<ClassLeaks>> classes = new HashMap<>();

  private final List<Contexts> contexts = new ArrayList<>();

  /** Whether some classes found no room, so that one without a history need not be new. */
  boolean lacksClasses;

  /** Takes no further class once the room is used up. Returns how much of the room it took. */
  int add(SessionLeaks.Suite suite, boolean countsContexts, int room) {
    if (countsContexts && contexts.stream().noneMatch(each -> each.session == suite.session)) {
      contexts.add(new Contexts(suite));
      contexts.sort(Comparator.comparingLong(each -> each.millis));
      if (contexts.size() > TestHistory.SESSIONS) {
        contexts.remove(0);
      }
    }
    int taken = 0;
    for (Map.Entry<String, ClassLeaks> each : suite.classes.entrySet()) {
      if (taken < room || classes.containsKey(each.getKey())) {
        List<ClassLeaks> past = classes.computeIfAbsent(each.getKey(), name -> new ArrayList<>(1));
        taken += add(past, each.getValue(), taken < room ? TestHistory.SESSIONS : past.size());
      } else {
        lacksClasses = true;
      }
    }
    return taken;
  }

  /** Goes by time, not by place in the file, since files get joined in any order. */
  private static int add(List<ClassLeaks> past, ClassLeaks leaks, int most) {
    if (past.stream().anyMatch(each -> each.session == leaks.session)) {
      return 0;
    }
    past.add(leaks);
    past.sort(Comparator.comparingLong(each -> each.millis));
    return leaks.weight() - (past.size() > most ? past.remove(0).weight() : 0);
  }

  List<ClassLeaks> of(String testClass) {
    return classes.getOrDefault(testClass, Collections.emptyList());
  }

  /** Rising; empty if no session has counted any. */
  double[] contexts() {
    return contexts.stream().mapToDouble(each -> (double) each.built).sorted().toArray();
  }

  /** The hashes of the sessions that it has something of. */
  Set<Integer> sessions() {
    Set<Integer> sessions = new HashSet<>();
    contexts.forEach(each -> sessions.add(each.session));
    classes.values().forEach(past -> past.forEach(each -> sessions.add(each.session)));
    return sessions;
  }
}
