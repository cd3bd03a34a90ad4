package dev.resourcemon.internal.probe.spring;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.jvm.LiveThreads;
import java.io.File;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides which threads and descriptors are a context's: those that appeared while it was built,
 * and later ones that its threads or its beans hold.
 */
final class Ownership {
  /** The most recently used. The others are idle, and each search takes milliseconds. */
  private static final int MOST_SEARCHED = 8;

  private final ObjectSearch search;
  private final List<SpringEvent> events;

  /** The cached contexts, and closed ones of which something is still there. */
  private final List<Context> owners = new ArrayList<>();

  private final Set<Long> unreported = new HashSet<>();
  private Map<Long, String> known = Holdings.now();

  Ownership(Predicate<Field> opener, List<SpringEvent> events) {
    search = new ObjectSearch(opener);
    this.events = events;
  }

  void built(Context context, Map<Long, String> started) {
    for (Context earlier : owners) {
      if (earlier.closed) {
        earlier.owned.keySet().removeAll(started.keySet());
      } else {
        // Its parents were built meanwhile.
        started.entrySet().removeAll(earlier.owned.entrySet());
      }
    }
    context.owned.putAll(started);
    unreported.addAll(started.keySet());
    owners.add(context);
  }

  /** Takes the cached contexts, from the least recently used. */
  void classEnded(List<Context> cached) {
    Map<Long, String> now = Holdings.now();
    dropWhatHasGone(now);
    Map<Long, String> unexplained = new HashMap<>(now);
    unexplained.entrySet().removeAll(known.entrySet());
    known = now;
    for (Context owner : owners) {
      unexplained.keySet().removeAll(owner.owned.keySet());
    }
    int oldest = Math.max(0, cached.size() - MOST_SEARCHED);
    for (int i = cached.size() - 1; i >= oldest && !unexplained.isEmpty(); i--) {
      claim(cached.get(i), unexplained);
    }
    report();
  }

  void forkEnding() {
    dropWhatHasGone(Holdings.now());
    for (Context owner : owners) {
      for (long thing : owner.owned.keySet()) {
        if (owner.closed) {
          events.add(new SpringEvent(SpringEvent.OUTLIVED, owner.number, thing));
        }
      }
    }
  }

  private void claim(Context context, Map<Long, String> unexplained) {
    List<Thread> threads = new ArrayList<>();
    for (Thread thread : LiveThreads.all()) {
      if (context.owned.containsKey(Holdings.thread(thread.getId()))) {
        threads.add(thread);
      }
    }
    for (long thing : search.find(unexplained.keySet(), threads, context.instance.get())) {
      context.owned.put(thing, unexplained.remove(thing));
      unreported.add(thing);
    }
  }

  private void dropWhatHasGone(Map<Long, String> now) {
    for (int i = owners.size() - 1; i >= 0; i--) {
      Context owner = owners.get(i);
      owner.owned.entrySet().retainAll(now.entrySet());
      if (owner.closed && owner.owned.isEmpty()) {
        owners.remove(i);
      }
    }
  }

  private void report() {
    long threads = 0;
    long descriptors = 0;
    for (Context owner : owners) {
      for (long thing : owner.owned.keySet()) {
        if (unreported.contains(thing)) {
          events.add(new SpringEvent(SpringEvent.OWNED, owner.number, thing));
        }
        if (!owner.closed && Holdings.isThread(thing)) {
          threads++;
        } else if (!owner.closed) {
          descriptors++;
        }
      }
    }
    unreported.clear();
    // Elsewhere, a jar cannot be told from a socket.
    boolean named = new File("/proc/self/fd").isDirectory();
    events.add(new SpringEvent(SpringEvent.HELD, threads, named ? descriptors : ABSENT));
  }
}
