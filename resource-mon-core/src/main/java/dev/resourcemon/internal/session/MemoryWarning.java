package dev.resourcemon.internal.session;

import dev.resourcemon.internal.attribution.KeptSoFar;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.sampler.MemoryListener;
import dev.resourcemon.internal.spool.SpoolFollower;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Warns as a container's memory nears its limit. Under {@code memory.oom.group} the kernel kills
 * Maven with the fork, so nothing can be said afterwards.
 */
final class MemoryWarning implements MemoryListener {
  /** Each halves the room that is left. */
  private static final double[] STEPS = {0.8, 0.9, 0.95};

  private static final int MOST_NAMED = 3;

  private final Log log;
  private final Map<File, Use> forks = new HashMap<>();
  private final Map<String, Integer> stepsPassed = new HashMap<>();

  MemoryWarning(Log log) {
    this.log = log;
  }

  @Override
  public synchronized void sampled(Use use) {
    forks.put(use.spool, use);
    int before = stepsPassed.getOrDefault(use.container, 0);
    int passed = before;
    while (passed < STEPS.length && use.used >= STEPS[passed] * use.limit) {
      passed++;
    }
    if (passed > before) {
      stepsPassed.put(use.container, passed);
      warn(use);
    }
  }

  @Override
  public synchronized void ended(File spool) {
    forks.remove(spool);
  }

  private void warn(Use use) {
    List<Use> largest = new ArrayList<>(forks.values());
    largest.removeIf(fork -> !fork.container.equals(use.container));
    largest.sort(Comparator.comparingLong(fork -> -fork.resident));
    largest = largest.subList(0, Math.min(MOST_NAMED, largest.size()));
    StringJoiner doings = new StringJoiner("; ");
    largest.forEach(fork -> doings.add(doing(fork)));
    log.warn(
        "the container uses "
            + Formats.bytes(use.used)
            + " of its memory limit of "
            + Formats.bytes(use.limit)
            + ", and "
            + doings
            + ". At the limit the kernel kills a fork, and perhaps Maven with it. Raise the limit, or lower -Xmx or forkCount.");
    // A line of its own, since the kill may come before the spools have been read.
    largest.forEach(this::nameKeepers);
  }

  private static String doing(Use fork) {
    String text = fork.forkName + " has " + Formats.bytes(fork.resident) + " resident";
    SpoolFollower spool = new SpoolFollower(fork.spool, 0);
    if (!spool.catchUp()) {
      return text;
    }
    StringJoiner tests = new StringJoiner(", ", " in ", "").setEmptyValue(" outside any test");
    for (SpoolFollower.Running each : spool.running()) {
      tests.add((each.isSetUp ? "the set-up of " : "") + each.name.id());
    }
    return text + tests;
  }

  private void nameKeepers(Use fork) {
    try {
      List<String> keepers = KeptSoFar.largest(fork.spool, MOST_NAMED);
      if (!keepers.isEmpty()) {
        log.warn("earlier in " + fork.forkName + ", " + String.join(", ", keepers) + ".");
      }
    } catch (IOException unreadable) {
      // The delivery of its rows has the warning for that.
    }
  }
}
