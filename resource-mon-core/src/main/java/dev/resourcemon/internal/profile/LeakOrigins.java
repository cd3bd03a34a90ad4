package dev.resourcemon.internal.profile;

import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The sampled objects, the threads and all else that outlived one class. */
final class LeakOrigins {
  /** A small object is sampled when it begins a thread's buffer, which is about this large. */
  private static final double BUFFER_BYTES = 250_000;

  /** Each save of a recording has its own view of what is alive. */
  private static final class Snapshot {
    final Weights objects = new Weights();
    final Map<String, Weights> chainsByPlace = new HashMap<>();
    long arrayBytes;
  }

  final LeftoverOrigins made = new LeftoverOrigins();
  private final NavigableMap<Long, Snapshot> snapshots = new TreeMap<>();
  private final Weights threads = new Weights();

  void addThread(String name, CallStack starter) {
    threads.add(starter, name, 1);
  }

  /** The chain is empty if that save did not look for holders. */
  void addObject(long saved, CallStack stack, String type, long bytes, String chain) {
    Snapshot snapshot = snapshots.computeIfAbsent(saved, time -> new Snapshot());
    double weight = Math.max((double) bytes, BUFFER_BYTES);
    snapshot.objects.add(stack, type, weight);
    snapshot.arrayBytes += bytes;
    if (!chain.isEmpty()) {
      snapshot
          .chainsByPlace
          .computeIfAbsent(site(stack, type), key -> new Weights())
          .add(CallStack.EMPTY, chain, weight);
    }
  }

  private static String site(CallStack stack, String type) {
    return Reference.simple(type) + " allocated " + stack.place(true);
  }

  List<String> heapCauses(double keptBytes) {
    // The latest view has the least that was only passing through, but later samples push out
    // earlier.
    for (boolean needsHolders : new boolean[] {true, false}) {
      for (Snapshot snapshot : snapshots.descendingMap().values()) {
        boolean enough =
            snapshot.objects.samples >= Subject.ENOUGH_SAMPLES
                || 4.0 * snapshot.arrayBytes >= keptBytes;
        if (enough && !(needsHolders && snapshot.chainsByPlace.isEmpty())) {
          return describe(snapshot);
        }
      }
    }
    return Collections.singletonList(
        snapshots.isEmpty()
            ? "no cause: Flight Recorder sampled no kept object"
            : "no cause: Flight Recorder sampled too few of the kept objects");
  }

  private static List<String> describe(Snapshot snapshot) {
    List<String> lines = new ArrayList<>();
    List<Weights.Sum> sites = snapshot.objects.ranked(sum -> site(sum.stack, sum.what));
    Set<String> chainsShown = new HashSet<>();
    for (Weights.Sum site : sites.subList(0, Math.min(2, sites.size()))) {
      if (!lines.isEmpty() && site.weight < snapshot.objects.total / 4) {
        break;
      }
      boolean most = site.weight >= snapshot.objects.total * 0.8;
      lines.add(
          most
              ? site.what
              : site.what
                  + " ("
                  + site.samples
                  + " of "
                  + Formats.count(snapshot.objects.samples, "sample")
                  + ")");
      Weights chains = snapshot.chainsByPlace.get(site.what);
      String holder =
          chains == null
              ? "Flight Recorder did not find what holds it"
              : "held by " + chains.ranked(sum -> sum.what).get(0).what;
      if (chainsShown.add(holder)) {
        lines.add(holder);
      }
    }
    return lines;
  }

  List<String> threadCauses(Predicate<String> counts) {
    Weights counted = new Weights();
    for (Weights.Sum thread : threads.all()) {
      if (counts.test(thread.what)) {
        counted.add(thread.stack, thread.what, thread.weight);
      }
    }
    List<String> lines = new ArrayList<>();
    for (Weights.Sum site : counted.ranked(sum -> sum.stack.place(true))) {
      if (lines.size() < 3) {
        lines.add(Formats.count(Math.round(site.weight), "thread") + " started " + site.what);
      }
    }
    return lines;
  }
}
