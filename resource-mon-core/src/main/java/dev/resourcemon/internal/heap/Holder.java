package dev.resourcemon.internal.heap;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What holds the largest part of a heap. It has names of types and their members, and no value. */
public final class Holder {
  /** Such as "Orders.LOG → ... → ListAppender.list → LoggingEvent.message → String". */
  public final String chain;

  public final long bytes;
  public final @Nullable KnownHolder known;

  /** Whether it is one object that was added to a collection, as a listener or an appender is. */
  public final boolean isPluggedIn;

  /** The steps start at the root, and the type is what fills the last one. */
  Holder(List<Step> steps, String filling) {
    int gathers = gatheringStep(steps);
    KnownHolder found = null;
    int knownAt = 0;
    boolean element = false;
    for (int i = 0; i < steps.size(); i++) {
      KnownHolder each = KnownHolder.of(steps.get(i).link);
      // Fewer contexts are no remedy for a single one that is too large.
      if (each != null && (each != KnownHolder.SPRING_CONTEXTS || i == gathers)) {
        found = each;
        knownAt = i;
      }
      element |= i <= gathers && steps.get(i).inCollection;
    }
    known = found;
    // Which appender it is says more than the list that has it.
    knownAt = found == KnownHolder.APPENDER ? Math.max(knownAt, gathers) : knownAt;
    isPluggedIn =
        element
            && !KnownHolder.addsItsOwn(steps.get(gathers).link)
            && (found == null || found == KnownHolder.APPENDER);

    TreeSet<Integer> shown = new TreeSet<>();
    shown.add(0);
    shown.add(steps.size() - 1);
    if (found == null) {
      shown.add(gathers);
      shown.add(lastOfSameCode(steps, gathers));
    } else {
      shown.add(knownAt);
      shown.add(found == KnownHolder.THREAD_LOCAL ? Math.min(knownAt + 1, shown.last()) : knownAt);
    }
    bytes = steps.get(found == null ? gathers : knownAt).bytes;
    chain = words(steps, shown, filling);
  }

  /** The last link at which most of the heap is still in one object. It is the one that grew. */
  private static int gatheringStep(List<Step> steps) {
    int last = 0;
    for (int i = 0; i < steps.size(); i++) {
      last = steps.get(i).largest > steps.get(0).bytes * 3 / 4 ? i : last;
    }
    return last;
  }

  /** The application's own field says more than the inside of the library's cache that it has. */
  private static int lastOfSameCode(List<Step> steps, int gathers) {
    String code = codeOf(steps.get(0).link.owner);
    int last = gathers;
    while (last > 0 && !codeOf(steps.get(last).link.owner).equals(code)) {
      last--;
    }
    return last;
  }

  /** The first two parts of the package. */
  private static String codeOf(String type) {
    int second = type.indexOf('.', type.indexOf('.') + 1);
    return type.substring(0, Math.max(0, second < 0 ? type.indexOf('.') : second));
  }

  private static String words(List<Step> steps, Set<Integer> shown, String filling) {
    List<String> words = new ArrayList<>();
    int last = -1;
    for (int i : shown) {
      if (i > last + 1) {
        words.add("...");
      }
      last = i;
      // The next link names the thread's class.
      if (!steps.get(i).link.equals(Roots.THREAD) || !shown.contains(1)) {
        words.add(steps.get(i).link.toString());
      }
    }
    words.add(filling);
    return String.join(" \u2192 ", words);
  }
}
