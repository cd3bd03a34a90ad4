package dev.resourcemon.internal.fork.profile;

import dev.resourcemon.internal.probe.os.DescriptorFolder;
import dev.resourcemon.internal.spool.Leak;
import java.io.File;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;

/** The running class's latest opening for each descriptor's number, and those that it dropped. */
final class Openings implements IntConsumer {
  private static final String DELETED = " (deleted)";
  private static final int MOST_DROPPED = 10_000;

  /** It must not keep a dropped file from being collected. */
  private static final class Opening extends WeakReference<Object> {
    final String target;
    final long origin;

    Opening(Object holder, String target, long origin) {
      super(holder);
      this.target = plain(target);
      this.origin = origin;
    }
  }

  private final DescriptorFolder folder = new DescriptorFolder(new File("/proc/self/fd"));
  private final Map<Integer, Opening> latest = new ConcurrentHashMap<>();
  private final List<Opening> dropped = new ArrayList<>();
  private final Map<Long, Opening> openAtEnd = new HashMap<>();

  private static String plain(String target) {
    return target.endsWith(DELETED)
        ? target.substring(0, target.length() - DELETED.length())
        : target;
  }

  /** A stream's channel shares its descriptor, and is not what opened it. */
  boolean has(int number, Object holder) {
    Opening known = latest.get(number);
    return known != null && known.get() == holder;
  }

  void add(int number, Object holder, String target, long origin) {
    latest.put(number, new Opening(holder, target, origin));
  }

  /** The JDK's cleaner is about to close this one. */
  @Override
  public void accept(int number) {
    Opening opening = latest.get(number);
    synchronized (dropped) {
      if (opening != null && dropped.size() < MOST_DROPPED && isOpen(number, opening)) {
        dropped.add(opening);
      }
    }
  }

  /** Native code may have been given the number since. */
  private boolean isOpen(int number, Opening opening) {
    String target = folder.target(Integer.toString(number));
    return target != null && plain(target).equals(opening.target);
  }

  /** Before the collection that closes what was dropped. */
  void classEnded() {
    openAtEnd.clear();
    for (Map.Entry<Integer, Opening> each : latest.entrySet()) {
      if (isOpen(each.getKey(), each.getValue())) {
        openAtEnd.put((long) each.getKey(), each.getValue());
      }
    }
  }

  /** Returns the leaks' names by their origins, and begins anew. */
  Map<Long, String> takeLeft(List<Leak> leaks) {
    Map<Long, String> left = new LinkedHashMap<>();
    Set<String> cleaned = new HashSet<>();
    for (Leak leak : leaks) {
      Opening opening = leak.kind.isThread() ? null : openAtEnd.get(leak.id);
      if (opening != null && leak.kind == Leak.Kind.PORT) {
        // The rows have it under its port, and not also as a socket.
        left.put(opening.origin, leak.name);
      } else if (opening != null) {
        left.putIfAbsent(opening.origin, plain(leak.name));
      } else if (leak.is(Leak.Trait.DROPPED) && !leak.kind.isThread()) {
        cleaned.add(plain(leak.name));
      }
    }
    synchronized (dropped) {
      for (Opening opening : dropped) {
        if (cleaned.contains(opening.target)) {
          left.put(opening.origin, opening.target);
        }
      }
      dropped.clear();
    }
    latest.clear();
    openAtEnd.clear();
    return left;
  }
}
