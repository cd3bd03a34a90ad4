package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Lists what Spring's contexts cost in all, and the classes that could not reuse one. */
final class SpringFinder implements Finder {
  /** Of contexts, builders and users together. Beyond it, only the totals grow. */
  private static final int MOST_KEPT = 20_000;

  private static final double LEAST_SECONDS = 0.1;
  private static final long LEAST_BYTES = 16_000_000;
  private static final int IN_THE_SUMMARY = 3;
  private static final Column[] PRICE = {
    Column.FORK_SPRING_THREADS, Column.FORK_SPRING_FDS, Column.FORK_SPRING_HEAP_BYTES
  };

  private final Map<String, SpringContext> contexts = new LinkedHashMap<>();

  /** The most in any fork. */
  private final long[] price = new long[PRICE.length];

  private int kept;
  private long built;
  private long needed;
  private double seconds;

  @Override
  public void add(TestRun test, Row row) {
    for (int i = 0; i < PRICE.length; i++) {
      price[i] = row.has(PRICE[i]) ? Math.max(price[i], (long) row.figure(PRICE[i])) : price[i];
    }
    if (row.has(Column.SPRING_BUILD_S)) {
      built += (long) row.figure(Column.SPRING_CONTEXTS_BUILT);
      needed += (long) row.figure(Column.SPRING_CONTEXTS_NEEDED);
      seconds += row.figure(Column.SPRING_BUILD_S);
    }
    String name = row.text(Column.SPRING_CONTEXT);
    if (name == null || kept >= MOST_KEPT) {
      return;
    }
    SpringContext context =
        contexts.computeIfAbsent(
            test.module + '\n' + test.execution + '\n' + NamePool.shorten(name),
            first -> new SpringContext(NamePool.shorten(name), test.module));
    context.tests++;
    kept += context.users.add(test.owner) ? 1 : 0;
    String cause = row.text(Column.SPRING_CAUSE);
    if (cause != null && row.has(Column.SPRING_BUILD_S)) {
      buildsOf(context, test, row, cause).add(row);
    }
  }

  /** A context that fails is named once, however many classes tried it. */
  private SpringBuilds buildsOf(SpringContext context, TestRun test, Row row, String cause) {
    for (SpringBuilds each : context.builds) {
      if (each.cause.equals(cause) && (each.failed() || each.test.owner.equals(test.owner))) {
        return each;
      }
    }
    SpringBuilds added = new SpringBuilds(test, row, cause);
    context.builds.add(added);
    kept++;
    return added;
  }

  /** The costliest first. */
  List<SpringContext> contexts() {
    List<SpringContext> all = new ArrayList<>(contexts.values());
    all.sort(Comparator.comparingDouble(SpringContext::seconds).reversed());
    return all;
  }

  @Override
  public void fill(Listings found) {
    if (seconds == 0) {
      return;
    }
    List<SpringBuilds> worthALine = new ArrayList<>();
    for (SpringContext context : contexts.values()) {
      for (SpringBuilds each : context.builds) {
        if (each.failed() || (!each.isExpected() && each.seconds() >= LEAST_SECONDS)) {
          worthALine.add(each);
        }
      }
    }
    worthALine.sort(
        Comparator.comparing(SpringBuilds::failed)
            .thenComparing(SpringBuilds::isAvoidable)
            .thenComparingDouble(SpringBuilds::seconds)
            .reversed());
    if (!worthALine.isEmpty()) {
      found.raise(Finding.SPRING_CONTEXTS);
    }
    Listing listing = found.of(Finding.SPRING_CONTEXTS);
    Entry whole = Entry.ofNobody(counts(), seconds, Formats.seconds(seconds), price());
    whole.pilesUp = true;
    listing.add(worthALine.isEmpty() ? whole : advised(whole, worthALine.get(0)));
    int rank = 0;
    for (SpringBuilds each : worthALine) {
      ClassDigest owner = new ClassDigest(each.test.owner, each.test);
      String amount = Formats.seconds(each.seconds());
      Entry entry = Entry.ofClass(owner, each.seconds(), amount, each.shortReason());
      // The summary has room for few, and costlier ones must not crowd out those that can be
      // mended.
      entry.pilesUp = rank++ < IN_THE_SUMMARY;
      listing.add(advised(entry, each));
    }
  }

  private static Entry advised(Entry entry, SpringBuilds builds) {
    String advice = builds.advice();
    return advice == null ? entry : entry.advising(advice);
  }

  private String counts() {
    if (built > needed) {
      return built + " built, where " + needed + " would have been enough";
    }
    return built + (built > 1 ? " built, each with its own configuration" : " built");
  }

  private String price() {
    StringJoiner held = new StringJoiner(", ");
    if (price[0] > 0) {
      held.add(Formats.count(price[0], "thread"));
    }
    if (price[1] > 0) {
      held.add(Formats.count(price[1], "descriptor"));
    }
    if (price[2] >= LEAST_BYTES) {
      held.add(Formats.bytes(price[2]));
    }
    String remedy = ": share contexts, or lower spring.test.context.cache.maxSize";
    return held.length() == 0 ? "" : "they hold " + held + (built > 1 ? remedy : "");
  }
}
