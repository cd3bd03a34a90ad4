package dev.resourcemon.internal.probe.leak;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.TestValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the descriptors that a class has left open, and which test opened each. */
public final class DescriptorDetector implements Detector {
  private final OpenDescriptors open;
  private final LeakNotes notes;
  private final List<Leak> followed = new ArrayList<>();

  /** By number: what this class had opened when a test ended, and whose it is. */
  private final Map<String, Leak> fresh = new HashMap<>();

  private long countAtStart = ABSENT;
  private boolean hadNames;

  /** Who gets what no test was charged with: nobody knows, once a test has gone unexamined. */
  private long otherOwner = Leak.NO_TEST;

  public DescriptorDetector(OpenDescriptors open, LeakNotes notes) {
    this.open = open;
    this.notes = notes;
  }

  @Override
  public Leak.@Nullable Kind kind() {
    return open.haveNames() ? Leak.Kind.DESCRIPTOR : null;
  }

  @Override
  public void classStarted(long[] checkpoint) {
    fresh.clear();
    otherOwner = Leak.NO_TEST;
    countAtStart = CheckpointValue.DESCRIPTORS.get(checkpoint);
    hadNames = open.haveNames();
  }

  /** What came before the test is the class's. */
  @Override
  public void testEnded(long test, long[] values, List<Thread> running) {
    long rise = Numbers.rise(TestValue.FDS_BEFORE.get(values), TestValue.FDS_AFTER.get(values));
    if (rise <= 0 || !hadNames) {
      return;
    }
    Map<String, String> now = open.descriptors.afterRise();
    if (now == null) {
      otherOwner = Leak.UNKNOWN_OWNER;
      return;
    }
    List<Map.Entry<String, String>> added = added(now);
    if (added.size() < rise) {
      // The test was given numbers that had been closed since the last look.
      open.descriptors.budget.allows(System.nanoTime());
      added = added(open.descriptors.list());
      open.descriptors.budget.spentUntil(System.nanoTime());
    }
    // The kernel gives out the lowest free number, so a fixture's come first.
    long ofOthers = added.size() - rise;
    for (Map.Entry<String, String> each : added) {
      long owner = ofOthers-- > 0 ? otherOwner : test;
      fresh.put(each.getKey(), new Leak(Leak.Kind.DESCRIPTOR, each.getValue(), owner));
    }
  }

  private List<Map.Entry<String, String>> added(Map<String, String> now) {
    List<Map.Entry<String, String>> added = new ArrayList<>();
    for (Map.Entry<String, String> each : now.entrySet()) {
      Leak charged = fresh.get(each.getKey());
      String known = charged == null ? open.now.get(each.getKey()) : charged.name;
      if (!OpenDescriptors.isSame(known, each.getValue())) {
        added.add(each);
      }
    }
    return added;
  }

  /** What a class opens in the place of one that it closes, as a rolling log does, is no leak. */
  @Override
  public void classEnded(long[] checkpoint, List<Leak> leaks) {
    long count = CheckpointValue.DESCRIPTORS.get(checkpoint);
    if (count < 0 || countAtStart < 0) {
      return;
    }
    long left = Math.max(0, count - countAtStart);
    if (hadNames && open.haveNames()) {
      left = Math.max(0, open.opened.size() - open.closed);
      long replacements = open.opened.size() - left;
      long others = 0;
      for (String target : open.opened.values()) {
        others += OpenDescriptors.isPlainFile(target) ? 0 : 1;
      }
      // A selector that closes meanwhile must not hide a file, where the class has opened both.
      long files = Math.min(open.closedFiles, open.opened.size() - others);
      files = Math.max(Math.min(files, replacements), replacements - others);
      long rest = replacements - files;
      for (Map.Entry<String, String> each : open.opened.entrySet()) {
        if ((OpenDescriptors.isPlainFile(each.getValue()) ? files-- : rest--) <= 0) {
          leaks.add(leak(each.getKey(), each.getValue()));
        }
      }
    }
    CheckpointValue.LEAKED_DESCRIPTORS.set(checkpoint, left);
  }

  private Leak leak(String number, String target) {
    Leak charged = fresh.get(number);
    long owner =
        charged != null && OpenDescriptors.isSame(charged.name, target)
            ? charged.owner
            : otherOwner;
    Leak leak = notes.found(Leak.Kind.DESCRIPTOR, target, owner, Long.parseLong(number));
    if (followed.size() < LeakNotes.MOST_FOLLOWED) {
      followed.add(leak);
    }
    return leak;
  }

  @Override
  public void follow() {
    for (int i = followed.size() - 1; i >= 0; i--) {
      if (open.isClosed(followed.get(i).id, followed.get(i).name)) {
        notes.learn(followed.remove(i), Leak.Trait.ENDED);
      }
    }
  }
}
