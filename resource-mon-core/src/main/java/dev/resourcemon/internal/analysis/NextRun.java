package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Explanation;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Weight;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is worth running again under the profiler: the worst fault of which that would show more.
 */
public final class NextRun {
  /** In less time the profiler takes too few samples to name a cause. */
  private static final double LEAST_SECONDS = 1;

  public final Entry entry;

  private NextRun(Entry entry) {
    this.entry = entry;
  }

  /** Takes a session's findings, in their order. Null if a profile would show nothing new. */
  public static @Nullable NextRun among(List<Listing> findings) {
    boolean anyFault = findings.stream().anyMatch(listing -> listing.kind().isFault());
    for (Listing listing : findings) {
      Finding kind = listing.kind();
      Entry worst = listing.entries().get(0);
      boolean explained =
          kind.definition().explanation() != Explanation.NONE || worst.isOfOverlappingClasses();
      boolean worthIt = anyFault ? kind.isFault() : kind.ranksTime() && worst.size >= LEAST_SECONDS;
      if (explained && worthIt && worst.witness() != null) {
        return new NextRun(worst);
      }
      // Beside a failure, a fault that did not cause it is no concern. Causes come before it.
      if (kind.definition().weight == Weight.FAILURE) {
        return null;
      }
    }
    return null;
  }

  /** The tests or classes to choose; none if all of the module must run. */
  public List<String> subjects() {
    return !entry.classesToRun().isEmpty() || entry.blames == Entry.Blames.NOBODY
        ? entry.classesToRun()
        : Collections.singletonList(entry.subject);
  }
}
