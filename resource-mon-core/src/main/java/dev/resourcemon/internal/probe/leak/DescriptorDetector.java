package dev.resourcemon.internal.probe.leak;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.probe.os.Descriptors;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.TestValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds out what new descriptors are open on. It looks only when their count has risen. */
public final class DescriptorDetector implements Detector {
  private final Descriptors descriptors;
  private final SharedFiles shared = new SharedFiles();

  /** By number: what was open when it last looked, and of that, what this class opened. */
  private Map<String, String> earlier = new HashMap<>();

  private final Map<String, Leak> fresh = new HashMap<>();
  private long earlierCount = ABSENT;
  private long countAtStart = ABSENT;

  /** Who gets what no test was charged with: nobody knows, once a test has gone unexamined. */
  private long otherOwner = Leak.NO_TEST;

  public DescriptorDetector(Descriptors descriptors) {
    this.descriptors = descriptors;
  }

  @Override
  public void classStarted(long[] checkpoint) {
    fresh.clear();
    otherOwner = Leak.NO_TEST;
    countAtStart = ABSENT;
    long count = CheckpointValue.DESCRIPTORS.get(checkpoint);
    if (count != earlierCount) {
      remember(descriptors.list(Collections.emptyMap()), count);
    }
    countAtStart = count;
  }

  /** What came before the test is the class's. */
  @Override
  public void testEnded(long test, long[] values, List<Thread> running) {
    long rise = Numbers.rise(TestValue.FDS_BEFORE.get(values), TestValue.FDS_AFTER.get(values));
    if (rise <= 0 || earlier.isEmpty()) {
      return;
    }
    Map<String, String> now = descriptors.afterRise();
    if (now == null) {
      otherOwner = Leak.UNKNOWN_OWNER;
      return;
    }
    if (added(now).size() < rise) {
      // The test was given numbers that had been closed since the last look.
      now = descriptors.list(Collections.emptyMap());
      descriptors.budget.spentUntil(System.nanoTime());
    }
    List<Map.Entry<String, String>> added = added(now);
    // The kernel gives out the lowest free number, so a fixture's come first.
    long ofOthers = added.size() - rise;
    for (Map.Entry<String, String> open : added) {
      fresh.put(open.getKey(), leak(open, ofOthers-- > 0 ? otherOwner : test));
    }
  }

  private List<Map.Entry<String, String>> added(Map<String, String> now) {
    List<Map.Entry<String, String>> added = new ArrayList<>();
    for (Map.Entry<String, String> open : now.entrySet()) {
      Leak charged = fresh.get(open.getKey());
      if (!open.getValue().equals(charged == null ? earlier.get(open.getKey()) : charged.name)) {
        added.add(open);
      }
    }
    return added;
  }

  /** A class is never charged with more than the count has risen. */
  @Override
  public void classEnded(long[] checkpoint, List<Leak> leaks) {
    long count = CheckpointValue.DESCRIPTORS.get(checkpoint);
    if (count < 0 || countAtStart < 0) {
      return;
    }
    long left = Math.max(0, count - countAtStart);
    if (left > 0 && !earlier.isEmpty()) {
      List<Leak> named = name(left, count);
      leaks.addAll(named);
      left = named.size();
    } else if (!fresh.isEmpty()) {
      // The same count may now stand for other files.
      earlierCount = ABSENT;
    }
    CheckpointValue.LEAKED_DESCRIPTORS.set(checkpoint, left);
  }

  private List<Leak> name(long rise, long count) {
    Map<String, String> now = descriptors.list(Collections.emptyMap());
    long room = rise;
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
            charged != null && charged.name.equals(target) ? charged : leak(open, otherOwner));
      }
    }
    remember(now, count);
    return found.subList(
        found.size() - (int) Math.max(0, Math.min(found.size(), room)), found.size());
  }

  private static Leak leak(Map.Entry<String, String> open, long owner) {
    return new Leak(Leak.Kind.DESCRIPTOR, open.getValue(), owner);
  }

  private void remember(Map<String, String> targets, long count) {
    earlier = targets;
    earlierCount = count;
    for (String target : targets.values()) {
      shared.claim(target);
    }
  }
}
