package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.catalog.Harm;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Puts on a class's last row which of its leftovers do harm, and which are shared. */
final class HarmAttribution implements Attribution {
  private final Leftovers fork;

  /** The names for each column that this fork can fill, by class. */
  private final Map<Column, Map<Integer, List<String>>> names = new EnumMap<>(Column.class);

  /** What has been listed already, as a class and a thread's id or a descriptor's number. */
  private final Set<List<Object>> taken = new HashSet<>();

  /** A thread or a descriptor that is listed for its own harm is not counted in a pile again. */
  HarmAttribution(Leftovers fork, List<Leftover> runaways) {
    this.fork = fork;
    list(Leak.Kind.WORKING_THREAD, Column.CLASS_RUNAWAY_THREADS, runaways);
    list(Leak.Kind.FILE, Column.CLASS_DROPPED_FILES, file -> file.is(Leak.Trait.DROPPED));
    list(Leak.Kind.DELETED_FILE, Column.CLASS_DELETED_OPEN_FILES, file -> true);
    Piles threads = Piles.ofThreads(rest(Leak.Kind.THREAD), fork.endMillis, fork.processors);
    Piles ports = Piles.ofPorts(fork.of(Leak.Kind.PORT), threads);
    threads.followPorts(ports);
    list(Leak.Kind.THREAD, Column.CLASS_ABANDONED_THREADS, threads);
    list(Leak.Kind.PORT, Column.CLASS_LEFT_PORTS, ports);
    list(
        Leak.Kind.VIRTUAL_THREAD,
        Column.CLASS_ABANDONED_VIRTUAL_THREADS,
        Piles.ofVirtualThreads(rest(Leak.Kind.VIRTUAL_THREAD), fork.endMillis));
    list(
        Leak.Kind.DESCRIPTOR,
        Column.CLASS_ABANDONED_FDS,
        Piles.ofDescriptors(rest(Leak.Kind.DESCRIPTOR), fork.endMillis, threads));
  }

  private List<Leftover> rest(Leak.Kind kind) {
    return fork.of(kind, each -> !taken.contains(keyOf(each)));
  }

  private static List<Object> keyOf(Leftover each) {
    return Arrays.asList(each.classIndex, each.leak.kind.isThread(), each.leak.id);
  }

  private void list(Leak.Kind kind, Column column, Predicate<Leftover> harms) {
    list(kind, column, fork.of(kind, harms));
  }

  private void list(Leak.Kind kind, Column column, Piles piles) {
    list(kind, column, piles.abandoned);
    list(kind, Column.CLASS_SHARED_LEFTOVERS, piles.shared);
  }

  private void list(Leak.Kind kind, Column column, List<Leftover> leftovers) {
    if (fork.canSee(kind)) {
      Map<Integer, List<String>> byClass = names.computeIfAbsent(column, first -> new HashMap<>());
      for (Leftover each : leftovers) {
        byClass.computeIfAbsent(each.classIndex, first -> new ArrayList<>()).add(fork.nameOf(each));
        taken.add(keyOf(each));
      }
    }
  }

  @Override
  public void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {
    if (run.isTornDown()) {
      names.forEach(
          (column, byClass) ->
              row.setTexts(
                  column,
                  byClass.getOrDefault(test.classIndex(), Collections.emptyList()).stream()
                      .sorted()
                      .limit(Harm.MOST_NAMES)
                      .collect(Collectors.toList())));
    }
  }
}
