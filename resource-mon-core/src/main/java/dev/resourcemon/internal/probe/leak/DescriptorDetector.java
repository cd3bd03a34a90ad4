package dev.resourcemon.internal.probe.leak;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.TimeBudget;
import dev.resourcemon.internal.probe.os.DescriptorFolder;
import dev.resourcemon.internal.probe.os.ParentCheck;
import dev.resourcemon.internal.spool.Leak;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds out what new descriptors are open on. It looks only when their count has risen. */
public final class DescriptorDetector {

  private final DescriptorFolder folder;
  private final SharedFiles shared = new SharedFiles();
  private final TimeBudget budget;

  /** By number: what was open when it last looked, and of that, what this class opened. */
  private Map<String, String> earlier = new HashMap<>();

  private final Map<String, Leak> fresh = new LinkedHashMap<>();
  private long earlierCount = ABSENT;
  private long countAtStart = ABSENT;

  /** Who gets what no test was charged with: nobody knows, once a test has gone unexamined. */
  private long otherOwner = Leak.NO_TEST;

  /** Takes the process's {@code fd} folder under /proc. */
  public DescriptorDetector(File folder, TimeBudget budget) {
    this.folder = new DescriptorFolder(folder);
    this.budget = budget;
  }

  public boolean canName() {
    return !earlier.isEmpty();
  }

  public void beginClass(long count) {
    fresh.clear();
    otherOwner = Leak.NO_TEST;
    countAtStart = count;
    if (count != earlierCount) {
      remember(folder.targets(), count);
    }
  }

  /** After a test in which the count rose. What came before the test is the class's. */
  public void chargeTo(long test, long rise) {
    if (!canName()) {
      return;
    }
    if (!budget.allows(System.nanoTime())) {
      otherOwner = Leak.UNKNOWN_OWNER;
      return;
    }
    Map<String, String> added = added(false);
    if (added.size() < rise) {
      // The test was given numbers that had been closed since the last look.
      added = added(true);
    }
    // The kernel gives out the lowest free number, so a fixture's come first.
    long ofOthers = added.size() - rise;
    for (Map.Entry<String, String> open : added.entrySet()) {
      fresh.put(
          open.getKey(),
          new Leak(Leak.Kind.DESCRIPTOR, open.getValue(), ofOthers-- > 0 ? otherOwner : test));
    }
    budget.spentUntil(System.nanoTime());
  }

  private Map<String, String> added(boolean doubtKnown) {
    Map<String, String> added = new LinkedHashMap<>();
    for (String number : folder.numbers()) {
      Leak charged = fresh.get(number);
      String known = charged == null ? earlier.get(number) : charged.name;
      String target = known == null || doubtKnown ? folder.target(number) : null;
      if (target != null && !target.equals(known)) {
        added.put(number, target);
      }
    }
    return added;
  }

  /** Adds what the class has left open, which is never more than the count has risen. */
  public void endClass(long count, List<Leak> leaks) {
    if (count <= countAtStart) {
      // The same count may now stand for other files.
      earlierCount = fresh.isEmpty() ? earlierCount : ABSENT;
      return;
    }
    Map<String, String> now = settledTargets();
    long room = count - countAtStart;
    List<Leak> found = new ArrayList<>();
    boolean pollersAreNew = shared.havePollersJustStarted();
    for (Map.Entry<String, String> open : now.entrySet()) {
      String target = open.getValue();
      if (target.equals(earlier.get(open.getKey()))) {
        continue;
      }
      Leak charged = fresh.get(open.getKey());
      if (shared.claim(target) || (pollersAreNew && target.equals(SharedFiles.POLLER))) {
        room--;
      } else {
        found.add(
            charged != null && charged.name.equals(target)
                ? charged
                : new Leak(Leak.Kind.DESCRIPTOR, target, otherOwner));
      }
    }
    leaks.addAll(
        found.subList(
            (int) Math.min(found.size(), Math.max(0, found.size() - room)), found.size()));
    remember(now, count);
  }

  private void remember(Map<String, String> targets, long count) {
    earlier = targets;
    earlierCount = count;
    for (String target : targets.values()) {
      shared.claim(target);
    }
  }

  private Map<String, String> settledTargets() {
    Map<String, String> now = folder.targets();
    for (Map.Entry<String, String> open : now.entrySet()) {
      if (ParentCheck.mayOwn(open.getValue())
          && !open.getValue().equals(earlier.get(open.getKey()))) {
        ParentCheck.awaitEnd();
        return folder.targets();
      }
    }
    return now;
  }
}
