package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.gate.ClassLeaks.Part;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Tells a leak that is new from one that has only moved. What is started on first use goes to
 * whichever class needs it first, which changes with the order and the selection of the tests.
 */
final class LeakMoves {
  private final SessionLeaks.Suite now;
  private final LeakHistory past;
  private final Map<String, Boolean> totalsHeld = new HashMap<>();
  private final Map<String, SortedMap<String, Double>> shed = new HashMap<>();

  /**
   * Those in which a class ran that has run now. What only others have is no longer the suite's.
   */
  private final Set<Integer> sessions = new HashSet<>();

  LeakMoves(SessionLeaks.Suite now, LeakHistory past) {
    this.now = now;
    this.past = past;
    for (String name : now.classes.keySet()) {
      past.of(name).forEach(leaks -> sessions.add(leaks.session));
    }
    if (sessions.isEmpty()) {
      sessions.addAll(past.sessions());
    }
  }

  boolean explain(String testClass, Part part) {
    return totalsHeld.computeIfAbsent(
            part.kind + " " + part.name, key -> totalHeld(part, true) || totalHeld(part, false))
        || isOnePerFork(testClass, part)
        || wasRenamed(testClass, part);
  }

  /** By class, in order: how much less of it each has than in its latest session. */
  SortedMap<String, Double> shed(Part part) {
    return shed.computeIfAbsent(part.kind + " " + part.name, key -> findShed(part));
  }

  private SortedMap<String, Double> findShed(Part part) {
    SortedMap<String, Double> falls = new TreeMap<>();
    past.classes.forEach(
        (name, own) -> {
          ClassLeaks then = own.get(own.size() - 1);
          ClassLeaks ran = now.classes.get(name);
          double left = ran == null ? 0 : ran.amount(part.kind, part.name, true);
          double fall = then.amount(part.kind, part.name, false) - left;
          if (sessions.contains(then.session) && fall > LeakLimits.noise(part.kind)) {
            falls.put(name, fall);
          }
        });
    return falls;
  }

  /** Whether all classes together have no more of it than in some earlier session. */
  private boolean totalHeld(Part part, boolean most) {
    double total = 0;
    // Builds that each run a share of the classes have no session with the whole.
    double ofLatest = 0;
    for (Map.Entry<String, ClassLeaks> each : now.classes.entrySet()) {
      total += orZero(each.getValue().amount(part.kind, part.name, most));
      List<ClassLeaks> own = past.of(each.getKey());
      ofLatest += own.isEmpty() ? 0 : own.get(own.size() - 1).amount(part.kind, part.name, most);
    }
    Map<Integer, Double> bySession = new HashMap<>();
    for (List<ClassLeaks> own : past.classes.values()) {
      for (ClassLeaks leaks : own) {
        if (sessions.contains(leaks.session)) {
          bySession.merge(leaks.session, leaks.amount(part.kind, part.name, most), Double::sum);
        }
      }
    }
    // A session in which some class has no figure has no total. With no total, it may have moved.
    double highest =
        bySession.values().stream()
            .mapToDouble(Double::doubleValue)
            .filter(sum -> sum >= 0)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return total <= Math.max(highest, orZero(ofLatest)) + LeakLimits.noise(part.kind);
  }

  /** Each fork starts its own, and how many forks come to need one is chance. */
  private boolean isOnePerFork(String testClass, Part part) {
    // A class that has once come first has had to start all that it needs.
    if (now.forks.size() < 2 || past.of(testClass).stream().anyMatch(leaks -> leaks.firstInFork)) {
      return false;
    }
    String fork = now.forkOfClass.get(testClass);
    for (Map.Entry<String, ClassLeaks> other : now.classes.entrySet()) {
      if (!other.getKey().equals(testClass)
          && Objects.equals(fork, now.forkOfClass.get(other.getKey()))
          && other.getValue().amount(part.kind, part.name, false) >= LeakLimits.least(part.kind)) {
        return false;
      }
    }
    double needed = part.least - LeakLimits.noise(part.kind);
    return past.classes.values().stream()
        .flatMap(List::stream)
        .anyMatch(leaks -> leaks.amount(part.kind, part.name, false) >= needed);
  }

  /** Whether the class has as many things under new names as it had under names that are gone. */
  private boolean wasRenamed(String testClass, Part part) {
    List<ClassLeaks> own = past.of(testClass);
    if (own.isEmpty() || part.name.isEmpty() || !isNewTo(own, part)) {
      return false;
    }
    double gone = 0;
    for (Part then : own.get(own.size() - 1).parts) {
      gone += then.kind == part.kind && isGone(part.kind, then.name) ? then.least : 0;
    }
    double come = 0;
    for (Part each : Objects.requireNonNull(now.classes.get(testClass)).parts) {
      come += each.kind == part.kind && isNewTo(own, each) ? each.least : 0;
    }
    return come <= gone;
  }

  private static boolean isNewTo(List<ClassLeaks> own, Part part) {
    return own.stream().noneMatch(leaks -> leaks.amount(part.kind, part.name, true) > 0);
  }

  private boolean isGone(Finding kind, String name) {
    return now.classes.values().stream().noneMatch(leaks -> leaks.amount(kind, name, true) > 0);
  }

  private static double orZero(double amount) {
    return Double.isNaN(amount) ? 0 : amount;
  }
}
