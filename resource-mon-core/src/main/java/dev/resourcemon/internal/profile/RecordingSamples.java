package dev.resourcemon.internal.profile;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives each sample of one fork to the test, phase or class in whose time and thread it fell. */
public final class RecordingSamples {
  /** As the fork sets it. */
  private static final long PERIOD_NANOS = 10_000_000;

  private static final int RECENT_NATIVES = 16;

  private final RecordingMarks marks;
  private final Subject wholeRun;
  private final Function<String, LeakOrigins> leftovers;

  /** For a class that no finding lists: those of its fork as a whole. */
  private final Function<String, @Nullable LeakOrigins> ofFork;

  private final Deque<Long> recentNatives = new ArrayDeque<>();

  RecordingSamples(
      RecordingMarks marks,
      Subject wholeRun,
      Function<String, LeakOrigins> leftovers,
      Function<String, @Nullable LeakOrigins> ofFork) {
    this.ofFork = ofFork;
    this.marks = marks;
    this.wholeRun = wholeRun;
    this.leftovers = leftovers;
  }

  public void running(long time, long thread, CallStack stack) {
    if (!stack.isProfilers) {
      wholeRun.sampled.add(stack, Activity.RUNNING.words, PERIOD_NANOS);
      sample(time, thread, stack, Activity.RUNNING, PERIOD_NANOS);
    }
  }

  public void inNativeCode(long time, long thread, CallStack stack) {
    // The sampler takes one such thread in each period, in turn, so each is seen less often.
    recentNatives.addLast(thread);
    if (recentNatives.size() > RECENT_NATIVES) {
      recentNatives.removeFirst();
    }
    if (stack.isProfilers || marks.isInTimedIo(thread, time)) {
      return;
    }
    long nanos = PERIOD_NANOS * new HashSet<>(recentNatives).size();
    Activity activity = Activity.ofNative(stack);
    if (holdsUpTests(thread, stack)) {
      wholeRun.sampled.add(stack, activity.words, (double) nanos);
    }
    sample(time, thread, stack, activity, nanos);
  }

  private void sample(long time, long thread, CallStack stack, Activity activity, long nanos) {
    RecordingMarks.Wanted own = marks.onThread(thread, time);
    if (own != null) {
      own.subject.sampled.add(stack, activity.words, (double) nanos);
      own.sampledPeriods.add(time / PERIOD_NANOS);
      return;
    }
    RecordingMarks.Wanted starter = starterOf(thread, time);
    if (starter != null && (activity == Activity.RUNNING || stack.own != null)) {
      starter.subject.helpers.add(stack, activity.words, (double) nanos);
    }
  }

  public void waited(long start, long end, long thread, CallStack stack, Activity activity) {
    if (holdsUpTests(thread, stack)) {
      wholeRun.waits.add(stack, activity.words, (double) (end - start));
    }
    long middle = start + (end - start) / 2;
    RecordingMarks.Wanted own = marks.onThread(thread, middle);
    RecordingMarks.Wanted starter = stack.own == null ? null : starterOf(thread, middle);
    if (own != null) {
      own.subject.waits.add(stack, activity.words, (double) overlap(own.interval, start, end));
    } else if (starter != null) {
      starter.subject.helpers.add(
          stack, activity.words, (double) overlap(starter.interval, start, end));
    }
  }

  /** An idle pool waits too, and delays nobody. */
  private boolean holdsUpTests(long thread, CallStack stack) {
    return stack.own != null && marks.testThreads.contains(thread);
  }

  /** What an earlier test left running is not this one's work. */
  private RecordingMarks.@Nullable Wanted starterOf(long thread, long time) {
    RecordingMarks.Wanted running = marks.aloneAt(time);
    return running != null && marks.threadStarts.getOrDefault(thread, 0L) >= running.interval.start
        ? running
        : null;
  }

  public void paused(long start, long end) {
    RecordingMarks.Wanted running = marks.aloneAt(start);
    if (running != null) {
      running.subject.pauseNanos += overlap(running.interval, start, end);
    }
  }

  /** A large object stands for itself, and a small one for the buffer that it began. */
  public void allocated(
      long time, long thread, CallStack stack, String type, long bytes, boolean large) {
    if (stack.isProfilers) {
      return;
    }
    wholeRun.allocations.add(stack, type, (double) bytes);
    RecordingMarks.Wanted owner = marks.onThread(thread, time);
    if (owner != null) {
      owner.allocatingPeriods.putIfAbsent(time / PERIOD_NANOS, stack);
    } else {
      owner = marks.aloneAt(time);
      owner = owner != null && owner.interval.allThreads ? owner : null;
    }
    if (owner != null) {
      owner.subject.allocations.add(stack, type, (double) bytes);
      owner.subject.largeObjectBytes += large ? bytes : 0;
    }
  }

  /**
   * The sampler cannot see a thread in the JVM's own routines, such as the one that copies arrays.
   * Where it saw nothing, an allocation still shows where the thread ran.
   */
  void fillUnsampledPeriods() {
    for (RecordingMarks.Wanted each : marks.wanted) {
      each.allocatingPeriods.keySet().removeAll(each.sampledPeriods);
      for (CallStack stack : each.allocatingPeriods.values()) {
        each.subject.sampled.add(stack, Activity.RUNNING.words, PERIOD_NANOS);
        wholeRun.sampled.add(stack, Activity.RUNNING.words, PERIOD_NANOS);
      }
    }
  }

  public void threadStarted(long time, long thread, CallStack starter) {
    String name = marks.leakedName(thread, time);
    String testClass = marks.classAt(time);
    if (name != null && testClass != null && starter.frames.length > 0) {
      leftovers.apply(testClass).addThread(name, starter);
    }
  }

  /** Most origins are of something that was closed or freed, and their stacks are not needed. */
  public void origin(long number, Supplier<CallStack> stack) {
    for (Leftover left : marks.leftovers.getOrDefault(number, Collections.emptyList())) {
      String testClass = marks.classBefore(left.time);
      if (testClass != null && left.kind.equals(Leftover.THREAD)) {
        leftovers.apply(testClass).addThread(left.name, stack.get());
      } else if (testClass != null) {
        leftovers.apply(testClass).made.add(left, stack.get());
      }
    }
  }

  /** An object that was alive when the recording was saved. Its size is 0 unless it is an array. */
  public void kept(
      long saved,
      long allocated,
      CallStack stack,
      String type,
      long bytes,
      String root,
      List<Reference> path) {
    String testClass = marks.classAt(allocated);
    if (testClass != null && !stack.isProfilers) {
      String chain = path.size() < 2 && root.isEmpty() ? "" : Reference.chain(root, path);
      LeakOrigins unlisted = ofFork.apply(testClass);
      (unlisted == null ? leftovers.apply(testClass) : unlisted)
          .addObject(saved, stack, type, bytes, chain);
    }
  }

  private static long overlap(Interval interval, long start, long end) {
    return Math.min(end, interval.end) - Math.max(start, interval.start);
  }
}
