package dev.resourcemon.internal.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one fork's recording says of its tests, classes and threads, apart from any stack. */
public final class RecordingMarks {
  private static final int MOST_ENTRIES = 200_000;

  /** An interval that a finding or a flame graph needs. */
  static final class Wanted {
    final Interval interval;
    final Subject subject;

    /** The sampling periods, by number, in which the sampler saw its thread. */
    final Set<Long> sampledPeriods = new HashSet<>();

    /** Where its thread first allocated in each period. */
    final Map<Long, CallStack> allocatingPeriods = new HashMap<>();

    Wanted(Interval interval, Subject subject) {
      this.interval = interval;
      this.subject = subject;
    }
  }

  final Set<Long> testThreads = new HashSet<>();
  final Set<String> testClasses = new HashSet<>();
  final Map<Long, Long> threadStarts = new HashMap<>();

  /** By the number of its origin. */
  final Map<Long, List<Leftover>> leftovers = new HashMap<>();

  final List<Wanted> wanted = new ArrayList<>();
  private final NavigableMap<Long, Wanted> alone = new TreeMap<>();
  boolean hasStart;
  private final Function<Interval, @Nullable Subject> subjects;
  private final Map<Long, NavigableMap<Long, Wanted>> byThread = new HashMap<>();
  private final NavigableMap<Long, Interval> classes = new TreeMap<>();
  private final Map<Long, NavigableMap<Long, Long>> timedIo = new HashMap<>();
  private final Map<Long, NavigableMap<Long, String>> leaked = new HashMap<>();
  private int timedIoCount;

  RecordingMarks(Function<Interval, @Nullable Subject> subjects) {
    this.subjects = subjects;
  }

  public void start() {
    hasStart = true;
  }

  public void interval(Interval interval) {
    testThreads.add(interval.thread);
    testClasses.add(interval.testClass);
    Subject subject = subjects.apply(interval);
    if (subject == null) {
      return;
    }
    subject.nanos += interval.end - interval.start;
    subject.cpuNanos += Math.max(0, interval.cpu);
    subject.bytes += Math.max(0, interval.allocated);
    Wanted added = new Wanted(interval, subject);
    wanted.add(added);
    byThread.computeIfAbsent(interval.thread, thread -> new TreeMap<>()).put(interval.start, added);
    if (!interval.overlapped) {
      alone.put(interval.start, added);
    }
  }

  public void testClass(Interval run) {
    classes.put(run.start, run);
  }

  public void leakedThread(long time, long thread, String name) {
    leaked.computeIfAbsent(thread, id -> new TreeMap<>()).put(time, name);
  }

  public void leftover(long time, long origin, String kind, String name, long bytes) {
    if (leftovers.size() < MOST_ENTRIES) {
      leftovers
          .computeIfAbsent(origin, first -> new ArrayList<>(1))
          .add(new Leftover(time, kind, name, bytes));
    }
  }

  public void threadStarted(long time, long thread) {
    if (threadStarts.size() < MOST_ENTRIES) {
      threadStarts.put(thread, time);
    }
  }

  /** A thread in such a call is also sampled, and must not count twice. */
  public void timedIo(long thread, long start, long end) {
    if (timedIoCount++ < MOST_ENTRIES) {
      timedIo.computeIfAbsent(thread, id -> new TreeMap<>()).put(start, end);
    }
  }

  boolean isInTimedIo(long thread, long time) {
    Map.Entry<Long, Long> call =
        timedIo.getOrDefault(thread, Collections.emptyNavigableMap()).floorEntry(time);
    return call != null && time <= call.getValue();
  }

  @Nullable Wanted onThread(long thread, long time) {
    return at(byThread.getOrDefault(thread, Collections.emptyNavigableMap()), time);
  }

  @Nullable Wanted aloneAt(long time) {
    return at(alone, time);
  }

  private static @Nullable Wanted at(NavigableMap<Long, Wanted> intervals, long time) {
    Map.Entry<Long, Wanted> latest = intervals.floorEntry(time);
    return latest != null && time <= latest.getValue().interval.end ? latest.getValue() : null;
  }

  /** Empty for classes that ran together; null outside any class. */
  @Nullable String classAt(long time) {
    Map.Entry<Long, Interval> run = classes.floorEntry(time);
    return run != null && time <= run.getValue().end ? run.getValue().testClass : null;
  }

  /** The class that has last begun by then; null if there is none. */
  @Nullable String classBefore(long time) {
    Map.Entry<Long, Interval> run = classes.floorEntry(time);
    return run == null ? null : run.getValue().testClass;
  }

  /** The thread's name, if it was found leaked by the class in which it started. */
  @Nullable String leakedName(long thread, long started) {
    Map.Entry<Long, String> found =
        leaked.getOrDefault(thread, Collections.emptyNavigableMap()).ceilingEntry(started);
    boolean sameClass =
        found != null
            && Objects.equals(classes.floorKey(started), classes.floorKey(found.getKey()));
    return found != null && sameClass ? found.getValue() : null;
  }
}
