package dev.resourcemon.internal.attribution;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.sampler.Child;
import dev.resourcemon.internal.sampler.ChildProcesses;
import dev.resourcemon.internal.sampler.ProcessTable;
import dev.resourcemon.internal.sampler.SampleValue;
import dev.resourcemon.internal.sampler.StoredSamples;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Charges each child process to the test and the class that started it. The kernel gives a start to
 * a hundredth of a second. A process that outlives a test and started at its edge goes to the
 * class.
 */
public final class ChildAttribution implements Attribution {
  private final StoredSamples samples;
  private final List<Child> children;
  private final List<SpooledClass> classes;
  private final long knownUntil;

  /** For each child: the index of the class whose test started it, or -1. */
  private final int[] startedIn;

  ChildAttribution(List<SpooledClass> classes, StoredSamples samples) {
    this.samples = samples;
    children = samples.children;
    this.classes = classes;
    knownUntil = samples.childrenKnownUntil();
    startedIn = new int[children.size()];
    Arrays.fill(startedIn, -1);
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    long start = test.startMillis();
    long end = test.endMillis();
    // The first sample also counts children that came and went before the test.
    List<long[]> during = samples.during(test);
    long briefCpu = 0;
    for (int i = 1; i < during.size(); i++) {
      briefCpu += Math.max(0, SampleValue.BRIEF_CHILD_CPU.of(during.get(i)));
    }
    if ((children.isEmpty() && briefCpu == 0) || test.overlapped() || test.outcome() == null) {
      return;
    }
    List<Child> own = new ArrayList<>();
    for (int i = firstFrom(start); i < children.size() && children.get(i).startMillis <= end; i++) {
      if (startedIn[i] < 0
          && started(test, start, end, children.get(i))
          && hasOwnOrigin(children.get(i), start, own)) {
        startedIn[i] = test.classIndex();
        own.add(children.get(i));
      }
    }
    long cpu = briefCpu;
    long peak = 0;
    for (Child child : own) {
      cpu += child.cpuMillis;
      boolean allOwn = child.laterStartMillis <= own.get(own.size() - 1).startMillis;
      peak = Math.max(peak, allOwn ? child.peakWithLater : child.peak);
    }
    if (cpu > 0 || !own.isEmpty()) {
      row.setNanos(Column.CHILD_CPU_S, cpu * 1_000_000);
    }
    row.setIfKnown(Column.CHILD_RSS_MAX_BYTES, peak > 0 ? peak : ABSENT);
    long classEnd = judgedEnd(test.classIndex());
    if (!own.isEmpty() && classEnd >= 0) {
      own.removeIf(child -> !outlived(child, classEnd));
      name(own, row, Column.LEAKED_PROCESSES, Column.LEAKED_PROCESS_RSS_BYTES);
    }
  }

  /** A daemon is a test's only if the script that can have left it is that test's too. */
  private static boolean hasOwnOrigin(Child child, long start, List<Child> own) {
    return !child.isDaemon()
        || child.originMillis > start
        || own.stream().anyMatch(script -> script.startMillis == child.originMillis);
  }

  private static boolean started(SpooledTest test, long start, long end, Child child) {
    if (child.startMillis > start && child.startMillis + ProcessTable.TICK_MILLIS < end) {
      return true;
    }
    // Many tests begin by running a program. Had it been there before, its pipes would have closed.
    long before = TestValue.FDS_BEFORE.get(test.values());
    return !child.isDaemon()
        && child.lastSeenMillis > start
        && child.lastSeenMillis <= end
        && before >= 0
        && TestValue.FDS_AFTER.get(test.values()) >= before;
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint last) {
    int index = test.classIndex();
    long end = judgedEnd(index);
    if (end < 0) {
      return;
    }
    List<Child> left = new ArrayList<>();
    boolean doubt = false;
    long start = classes.get(index).start.millis;
    for (int i = firstFrom(start); i < children.size() && children.get(i).startMillis <= end; i++) {
      Child child = children.get(i);
      if (!outlived(child, end) || (startedIn[i] >= 0 && startedIn[i] != index)) {
        continue;
      }
      int owner = startedIn[i] == index ? index : classOf(child, index);
      if (owner == index) {
        left.add(child);
      }
      doubt |= owner < 0;
    }
    if (!doubt || !left.isEmpty()) {
      name(left, row, Column.CLASS_LEAKED_PROCESSES, Column.CLASS_LEAKED_PROCESS_RSS_BYTES);
    }
  }

  /** Of this class and those that ran within the same hundredth of a second; -1 if in doubt. */
  private int classOf(Child child, int index) {
    int first = index;
    while (first > 0 && endOf(first - 1) >= child.earliestMillis()) {
      first--;
    }
    int last = index;
    while (last + 1 < classes.size()
        && classes.get(last + 1).start.millis <= child.startMillis + ProcessTable.TICK_MILLIS) {
      last++;
    }
    int owner = first == last ? index : -1;
    for (int i = first; first < last && !child.isDaemon() && i <= last; i++) {
      if (leftAPipe(classes.get(i))) {
        if (owner >= 0) {
          return -1;
        }
        owner = i;
      }
    }
    return owner;
  }

  private long endOf(int index) {
    Checkpoint end = classes.get(index).end();
    return end == null ? classes.get(index).start.millis : end.millis;
  }

  private static boolean leftAPipe(SpooledClass run) {
    return run.leaks.stream()
        .anyMatch(leak -> leak.kind == Leak.Kind.DESCRIPTOR && leak.name.startsWith("pipe:"));
  }

  /** When the class ended, if it was torn down and its children are known; else negative. */
  private long judgedEnd(int index) {
    SpooledClass run = index >= 0 && index < classes.size() ? classes.get(index) : null;
    Checkpoint end = run == null || !run.isTornDown() ? null : run.end();
    return end == null || end.millis > knownUntil ? ABSENT : end.millis;
  }

  private static boolean outlived(Child child, long classEnd) {
    return child.lastSeenMillis > classEnd + ChildProcesses.GRACE_MILLIS;
  }

  private static void name(List<Child> left, Row row, Column programs, Column memory) {
    List<String> names = new ArrayList<>();
    long resident = 0;
    for (Child child : left) {
      names.add(child.program);
      resident += child.resident;
    }
    row.setTexts(programs, names);
    row.setIfKnown(memory, left.isEmpty() ? ABSENT : resident);
  }

  /** The first child that may have started at this time or later. */
  private int firstFrom(long millis) {
    int low = 0;
    for (int high = children.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (children.get(middle).startMillis + ProcessTable.TICK_MILLIS < millis) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
