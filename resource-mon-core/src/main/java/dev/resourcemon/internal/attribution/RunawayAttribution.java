package dev.resourcemon.internal.attribution;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.probe.leak.RunawayDetector;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.Observation;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives what a thread used after its class to that class, and takes it off the later tests. */
final class RunawayAttribution implements Attribution {
  private static final Pattern OF_THE_JDK = Pattern.compile("(java|javax|jdk|sun|com\\.sun)\\..*");

  /** The frames of a thread that runs whatever it is given. */
  private static final Pattern OF_A_POOL = Pattern.compile(".*(Executor|Pool|Timer|Scheduler).*");

  private static final class Work {
    final Leftover found;

    /** The thread as the leftover of the class that is to blame. */
    Leftover blamed;

    long cpu;
    long bytes = ABSENT;
    List<String> stack = Collections.emptyList();

    Work(Leftover found) {
      this.found = found;
      blamed = found;
    }

    boolean isRunaway() {
      return cpu >= RunawayDetector.RUNAWAY_NANOS;
    }
  }

  private final SpoolOutline outline;

  /** The busiest first. */
  private final List<Work> all = new ArrayList<>();

  RunawayAttribution(SpoolOutline outline, Leftovers fork) {
    this.outline = outline;
    Map<Long, Work> bySerial = new LinkedHashMap<>();
    for (Leftover thread : fork.of(Leak.Kind.WORKING_THREAD)) {
      bySerial.put(thread.leak.serial, new Work(thread));
    }
    for (Observation seen : outline.observations(Leak.WORK)) {
      Work work = bySerial.get(seen.number(0));
      if (work != null) {
        work.cpu = seen.number(1);
        work.bytes = seen.number(2);
        work.stack = seen.texts.isEmpty() ? work.stack : seen.texts;
      }
    }
    all.addAll(bySerial.values());
    all.sort(Comparator.comparingLong(work -> -work.cpu));
    for (Work work : all) {
      // A thread with one job of its own does it for the class that started it, however late.
      if (work.isRunaway() && work.stack.stream().noneMatch(OF_A_POOL.asPredicate())) {
        fork.of(Leak.Kind.THREAD, each -> each.leak.id == work.found.leak.id)
            .forEach(started -> work.blamed = started);
      }
    }
  }

  List<Leftover> runaways() {
    return all.stream()
        .filter(Work::isRunaway)
        .map(work -> work.blamed)
        .collect(Collectors.toList());
  }

  @Override
  public void addToTest(Row row, SpooledTest test) {
    Work beside = null;
    for (int i = 0; i < all.size() && beside == null; i++) {
      beside = ranBeside(all.get(i), test, row) ? all.get(i) : null;
    }
    String name = beside == null ? "" : outline.classes.get(beside.blamed.classIndex).name();
    row.setText(Column.RUNAWAY_CLASS, name.isEmpty() ? null : name);
    // The fork reads these a moment outside the process's figures.
    if (row.has(Column.RUNAWAY_CPU_S)) {
      double most = ofOthers(row, Column.PROCESS_CPU_S, Column.THREAD_CPU_S);
      if (most < row.figure(Column.RUNAWAY_CPU_S)) {
        row.setNanos(Column.RUNAWAY_CPU_S, Math.round(most * 1e9));
      }
    }
    if (row.has(Column.RUNAWAY_ALLOC_BYTES)) {
      double most = ofOthers(row, Column.PROCESS_ALLOC_BYTES, Column.ALLOC_BYTES);
      if (most < row.figure(Column.RUNAWAY_ALLOC_BYTES)) {
        row.setLong(Column.RUNAWAY_ALLOC_BYTES, (long) most);
      }
    }
  }

  private static boolean ranBeside(Work work, SpooledTest test, Row row) {
    if (work.found.classIndex >= test.classIndex()) {
      return false;
    }
    if (work.found.endedInTest == test.sequence()) {
      // It may have become a runaway within this test, and nothing shows that any more.
      double others = ofOthers(row, Column.PROCESS_CPU_S, Column.THREAD_CPU_S);
      return work.isRunaway() || others * 1e9 >= RunawayDetector.RUNAWAY_NANOS;
    }
    return work.isRunaway()
        && test.millis() <= work.found.endedMillis
        && row.has(Column.RUNAWAY_CPU_S);
  }

  private static double ofOthers(Row row, Column all, Column own) {
    return Math.max(0, row.figure(all) - (row.has(own) ? row.figure(own) : 0));
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    long cpu = 0;
    long bytes = 0;
    for (Work work : all) {
      if (work.isRunaway() && work.blamed.classIndex == test.classIndex()) {
        if (cpu == 0) {
          row.setText(Column.CLASS_RUNAWAY_AT, placeOf(work.stack));
        }
        cpu += work.cpu;
        bytes = bytes < 0 || work.bytes < 0 ? ABSENT : bytes + work.bytes;
      }
    }
    if (cpu > 0) {
      row.setNanos(Column.CLASS_RUNAWAY_CPU_S, cpu);
      row.setIfKnown(Column.CLASS_RUNAWAY_ALLOC_BYTES, bytes);
    }
  }

  private static @Nullable String placeOf(List<String> stack) {
    return stack.stream()
        .filter(frame -> !OF_THE_JDK.matcher(frame).matches())
        .findFirst()
        .orElse(stack.isEmpty() ? null : stack.get(0));
  }
}
