package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.catalog.NameGroups;
import dev.resourcemon.internal.spool.Leak;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Those leftovers of a fork whose names differ only in their numbers, and that have lasted. */
final class Cause {
  /**
   * "pool-3-thread-1" has the number of its pool, and its own. "Timer-3" says nothing of a pool.
   */
  private static final Pattern IN_POOL = Pattern.compile("(.*\\d.*\\D)\\d+");

  /** What was started together: a pool, or else what one test or the fixtures of a class made. */
  final Collection<List<Leftover>> starts;

  final int size;
  final boolean isOfPools;

  private Cause(List<Leftover> lasting) {
    Map<String, List<Leftover>> byStart = new LinkedHashMap<>();
    boolean pools = false;
    for (Leftover each : lasting) {
      Matcher pool = IN_POOL.matcher(each.leak.name);
      pools = each.leak.kind == Leak.Kind.THREAD && pool.matches();
      String start = pools ? pool.group(1) : each.classIndex + " " + each.leak.owner;
      byStart.computeIfAbsent(start, first -> new ArrayList<>()).add(each);
    }
    starts = byStart.values();
    size = lasting.size();
    isOfPools = pools;
  }

  static List<Cause> group(List<Leftover> all, long endMillis) {
    Map<String, List<Leftover>> byPattern = new LinkedHashMap<>();
    for (Leftover each : all) {
      byPattern
          .computeIfAbsent(NameGroups.patternOf(each.leak.name), first -> new ArrayList<>())
          .add(each);
    }
    List<Cause> causes = new ArrayList<>();
    for (List<Leftover> alike : byPattern.values()) {
      causes.add(new Cause(lasting(alike, endMillis)));
    }
    return causes;
  }

  /** Where many of a kind have ended by themselves, the youngest only had no time to. */
  private static List<Leftover> lasting(List<Leftover> alike, long endMillis) {
    int ended = 0;
    long longestLife = -1;
    for (Leftover each : alike) {
      if (each.is(Leak.Trait.ENDED)) {
        ended++;
        longestLife = Math.max(longestLife, each.endedMillis - each.sinceMillis);
      }
    }
    long young = 4 * ended >= alike.size() ? endMillis - longestLife : Long.MAX_VALUE;
    return alike.stream()
        .filter(each -> !each.is(Leak.Trait.ENDED) && each.sinceMillis < young)
        .collect(Collectors.toList());
  }
}
