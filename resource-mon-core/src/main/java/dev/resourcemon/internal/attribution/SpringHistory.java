package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.probe.spring.SpringEvent;
import dev.resourcemon.internal.spool.Observation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The Spring contexts that the forks of one execution have built so far. It says of each new one
 * why the closest of them was not reused.
 */
public final class SpringHistory {
  /** Bounds the time that comparing takes. */
  private static final int MOST_REMEMBERED = 500;

  /** The latest load of each configuration, from the oldest. */
  private final List<SpringLoad> earlier = new ArrayList<>();

  private int forks;

  int nextFork() {
    return forks++;
  }

  /** Takes the loads of each fork in their order. */
  void explain(SpringLoad load) {
    SpringLoad closest = null;
    KeyDifference least = null;
    long leastRank = Long.MAX_VALUE;
    load.needed = !load.failed();
    for (SpringLoad other : earlier) {
      if (other.failed() == load.failed() && !other.isAncestorOf(load)) {
        KeyDifference difference = new KeyDifference(load, other);
        load.needed &= difference.isByDesign();
        long rank = 2 * difference.distance() + (other.fork == load.fork ? 0 : 1);
        if (rank < leastRank) {
          closest = other;
          least = difference;
          leastRank = rank;
        }
      }
    }
    if (closest != null && least != null) {
      compare(load, closest, least);
    }
    if (load.failed()) {
      load.cause = "failed";
      load.closestClass = null;
      load.differences = Collections.singletonList(load.failure);
    }
    if (load.original == load) {
      earlier.add(load);
    }
    if (earlier.size() > MOST_REMEMBERED) {
      earlier.remove(MOST_REMEMBERED / 2);
    }
  }

  private void compare(SpringLoad load, SpringLoad closest, KeyDifference difference) {
    load.closestClass = closest.original.testClass;
    if (!difference.isNone()) {
      load.cause = difference.cause();
      load.differences = difference.texts();
      if (closest.fork != load.fork) {
        load.differences.add("runs in another fork");
      }
      return;
    }
    load.original = closest.original;
    earlier.set(earlier.indexOf(closest), load);
    Observation gone = closest.goneBefore(load);
    if (closest.fork != load.fork) {
      load.cause = "new_fork";
    } else if (gone == null) {
      load.cause = "unknown";
    } else if (gone.topic.equals(SpringEvent.DIRTIED)) {
      load.cause = "dirtied";
      load.closestClass = gone.texts.get(0);
    } else {
      load.cause = "evicted";
      load.differences = Collections.singletonList("the cache holds " + gone.number(2));
    }
  }
}
