package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.Observation;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpooledClass;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** All that the classes of a fork have left, less what Spring's contexts own. */
final class Leftovers {
  /** Of the machine on which the fork ran. */
  final long processors;

  /** When the fork was last looked at. */
  final long endMillis;

  private final Map<Leak.Kind, List<Leftover>> byKind = new EnumMap<>(Leak.Kind.class);
  private final Map<Long, Leftover> bySerial = new HashMap<>();
  final ContextOwned contexts;
  private final long visibleKinds;
  private final String moduleFolder;

  Leftovers(SpoolOutline outline) {
    contexts = new ContextOwned(outline);
    List<Observation> fork = outline.observations(Leak.FORK);
    processors = fork.isEmpty() ? 1 : fork.get(0).number(0);
    visibleKinds = fork.isEmpty() ? 0 : fork.get(0).number(1);
    moduleFolder = fork.isEmpty() ? "" : fork.get(0).texts.get(0);
    List<Checkpoint> checkpoints = outline.checkpoints;
    endMillis = checkpoints.isEmpty() ? 0 : checkpoints.get(checkpoints.size() - 1).millis;
    for (int i = 0; i < outline.classes.size(); i++) {
      add(i, outline.classes.get(i));
    }
    for (Observation passing : outline.observations(Leak.PASSING)) {
      Leak thread = new Leak(Leak.Kind.THREAD, passing.texts.get(0), Leak.NO_TEST);
      Leftover each =
          new Leftover(
              thread.with(Leak.Trait.ENDED.bit()),
              passing.classIndex,
              passing.millis - passing.number(0));
      each.endedMillis = passing.millis;
      byKind.computeIfAbsent(thread.kind, first -> new ArrayList<>()).add(each);
    }
    for (Observation later : outline.observations(Leak.LATER)) {
      Leftover each = bySerial.get(later.number(0));
      if (each != null) {
        each.leak.with(later.number(1));
        if (later.number(1) == Leak.Trait.ENDED.bit()) {
          each.endedMillis = later.millis;
          each.endedInTest = later.test;
        }
      }
    }
  }

  private void add(int classIndex, SpooledClass run) {
    Checkpoint end = run.end();
    for (Leak leak : run.leaks) {
      if (end != null && !isContexts(classIndex, leak)) {
        Leftover each = new Leftover(leak, classIndex, end.millis);
        byKind.computeIfAbsent(leak.kind, first -> new ArrayList<>()).add(each);
        bySerial.put(leak.serial, each);
      }
    }
  }

  /** A thread that goes on working is a fault whoever owns it. */
  boolean isContexts(int classIndex, Leak leak) {
    if (leak.id < 0 || leak.kind == Leak.Kind.WORKING_THREAD) {
      return false;
    }
    return leak.kind.isThread()
        ? contexts.thread(leak.id)
        : contexts.descriptor(classIndex, (int) leak.id);
  }

  /** False also for the spool of a release that did not look. */
  boolean canSee(Leak.Kind kind) {
    return (visibleKinds & kind.bit()) != 0;
  }

  List<Leftover> of(Leak.Kind kind) {
    return byKind.getOrDefault(kind, Collections.emptyList());
  }

  List<Leftover> of(Leak.Kind kind, Predicate<Leftover> wanted) {
    return of(kind).stream().filter(wanted).collect(Collectors.toList());
  }

  /** A path in the module starts with a dot. */
  String nameOf(Leftover each) {
    String name = each.leak.name;
    boolean inModule = moduleFolder.length() > 1 && name.startsWith(moduleFolder + "/");
    return inModule
        ? "." + name.substring(moduleFolder.length())
        : name.isEmpty() ? "unnamed" : name;
  }
}
