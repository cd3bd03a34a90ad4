package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.spool.Leak;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells, of what has lasted as long as its fork, the abandoned from the shared. */
final class Piles {
  /** Nothing that is started once needs so many threads. */
  private static final int TOO_MANY = 50;

  /** One embedded database keeps dozens of files open. */
  private static final int TOO_MANY_FILES = 100;

  /** Two libraries can name their threads alike, so a pile begins at three. */
  private static final int STARTS_OF_A_PILE = 3;

  private static final int SMALL_PILE = 5;

  /** Clients keep some connections for a few seconds, and pools keep ten. */
  private static final int PILE_OF_SOCKETS = 20;

  final List<Leftover> abandoned = new ArrayList<>();
  final List<Leftover> shared = new ArrayList<>();

  /** The classes that left any thread, even one that has ended. */
  private final Set<Integer> classes = new HashSet<>();

  private Piles() {}

  static Piles ofThreads(List<Leftover> threads, long endMillis, long processors) {
    Piles piles = new Piles();
    threads.forEach(each -> piles.classes.add(each.classIndex));
    for (Cause cause : Cause.group(threads, endMillis)) {
      long used = cause.starts.stream().filter(Piles::isUsedLater).count();
      long idle = cause.starts.size() - used;
      for (List<Leftover> start : cause.starts) {
        // A library makes its own threads daemons. Any other keeps the JVM alive until it is
        // stopped.
        boolean daemon = start.stream().allMatch(each -> each.is(Leak.Trait.DAEMON));
        // A shared scheduler can grow by a thread at a time, up to two for each processor.
        long mostShared =
            daemon && !cause.isOfPools ? Math.max(SMALL_PILE, 2 * processors) : SMALL_PILE;
        boolean mayEnd = start.size() == 1 && idle == 1 && start.get(0).is(Leak.Trait.TIMED);
        boolean piled = start.size() >= TOO_MANY || (idle >= STARTS_OF_A_PILE && idle > used);
        // A leaked timer that ticks looks used, but there is no end to how many there are.
        piles.add(start, isUsedLater(start) ? used > mostShared : piled || (!daemon && !mayEnd));
      }
    }
    return piles;
  }

  private static boolean isUsedLater(List<Leftover> start) {
    int first = start.get(0).classIndex;
    return start.stream().anyMatch(each -> each.is(Leak.Trait.USED) || each.classIndex != first);
  }

  /** They are all daemons, and the JVM does not tell what each has used. */
  static Piles ofVirtualThreads(List<Leftover> threads, long endMillis) {
    Piles piles = new Piles();
    for (Cause cause : Cause.group(threads, endMillis)) {
      for (List<Leftover> start : cause.starts) {
        piles.add(start, start.size() >= SMALL_PILE || cause.starts.size() >= STARTS_OF_A_PILE);
      }
    }
    return piles;
  }

  /** A selector shares the fate of its class's threads, one of which is its event loop. */
  static Piles ofDescriptors(List<Leftover> descriptors, long endMillis, Piles threads) {
    Piles piles = new Piles();
    for (Cause cause : Cause.group(descriptors, endMillis)) {
      for (List<Leftover> start : cause.starts) {
        Leftover first = start.get(0);
        if (first.leak.name.startsWith("anon_inode:")
            && threads.classes.contains(first.classIndex)) {
          if (hasClass(threads.abandoned, first) || hasClass(threads.shared, first)) {
            piles.add(start, hasClass(threads.abandoned, first));
          }
          continue;
        }
        boolean files = first.leak.name.startsWith("/");
        long targets = start.stream().map(each -> each.leak.name).distinct().count();
        boolean again = cause.starts.size() >= STARTS_OF_A_PILE || (files && targets == 1);
        boolean piled = again && cause.size >= (files ? SMALL_PILE : PILE_OF_SOCKETS);
        // A client may keep a pool of sockets, and a database many files, but not this many.
        boolean tooMany = files ? start.size() >= TOO_MANY_FILES : cause.size >= TOO_MANY;
        piles.add(start, piled || tooMany);
      }
    }
    return piles;
  }

  /** A server is shared if later classes connect to it, or keep the fork's only one at work. */
  static Piles ofPorts(List<Leftover> ports, Piles threads) {
    Piles piles = new Piles();
    for (Leftover port : ports) {
      boolean served =
          ports.size() == 1
              && threads.shared.stream()
                  .anyMatch(each -> each.classIndex == port.classIndex && each.is(Leak.Trait.USED));
      boolean excused = served || port.is(Leak.Trait.USED) || port.is(Leak.Trait.ENDED);
      if (port.is(Leak.Trait.MISSED) || !excused) {
        piles.abandoned.add(port);
      } else if (!port.is(Leak.Trait.ENDED)) {
        piles.shared.add(port);
      }
    }
    return piles;
  }

  /** A server's threads tick, or sleep, whether or not it has clients. Its port tells better. */
  void followPorts(Piles ports) {
    List<Leftover> all = new ArrayList<>(abandoned);
    all.addAll(shared);
    Set<Leftover> faults = new HashSet<>(abandoned);
    abandoned.clear();
    shared.clear();
    for (Leftover thread : all) {
      boolean ofServer = hasClass(ports.abandoned, thread) && !thread.is(Leak.Trait.DAEMON);
      boolean excused = hasClass(ports.shared, thread) && !hasClass(ports.abandoned, thread);
      (ofServer || (faults.contains(thread) && !excused) ? abandoned : shared).add(thread);
    }
  }

  private static boolean hasClass(List<Leftover> some, Leftover of) {
    return some.stream().anyMatch(each -> each.classIndex == of.classIndex);
  }

  private void add(List<Leftover> start, boolean isFault) {
    (isFault ? abandoned : shared).addAll(start);
  }
}
