package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** The worst few entries of one finding in a session. */
public final class Listing {
  private static final int WORST = 5;

  /** A script that mends faults wants them all, and not only those that fit a page. */
  private static final int MOST_FAULTS = 200;

  private final Finding kind;
  private final List<Entry> worst = new ArrayList<>();
  private final int most;
  private long count;
  private boolean pressing;

  Listing(Finding kind) {
    this.kind = kind;
    pressing = kind.isFault();
    most = kind.isFault() ? MOST_FAULTS : WORST;
  }

  public Finding kind() {
    return kind;
  }

  /** The worst first. */
  public List<Entry> entries() {
    return worst.subList(0, Math.min(WORST, worst.size()));
  }

  /** As {@link #entries}, but with many more of a fault's. */
  public List<Entry> allEntries() {
    return worst;
  }

  /** How many reach the floor, listed or not. */
  public long count() {
    return count;
  }

  /** Whether the reader should act on it, as on every fault. */
  public boolean isPressing() {
    return pressing;
  }

  /** What to do about the worst entry. */
  public String advice() {
    return worst.get(0).advice(kind);
  }

  void press() {
    pressing = true;
  }

  /** One to which a finder can go on adding, while this one is shown. */
  Listing copy() {
    Listing copy = new Listing(kind);
    copy.worst.addAll(worst);
    copy.count = count;
    return copy;
  }

  /** Those that were too small to be listed are forgotten once all the listed ones are gone. */
  void removeIf(Predicate<Entry> wrong) {
    int listed = worst.size();
    worst.removeIf(wrong);
    count = worst.isEmpty() ? 0 : count - (listed - worst.size());
  }

  /** Moves the entry of a class to the top. Returns false if nothing is listed at all. */
  boolean putFirst(String testClass) {
    for (Entry entry : worst) {
      if (entry.test != null
          && (entry.subject.equals(testClass) || entry.test.owner.equals(testClass))) {
        Collections.rotate(worst.subList(0, worst.indexOf(entry) + 1), 1);
        break;
      }
    }
    return !worst.isEmpty();
  }

  /** Counts one that is too small to be listed, which saves making its entry. */
  boolean passesOver(double size) {
    boolean small = worst.size() == most && size <= worst.get(most - 1).size;
    count += small ? 1 : 0;
    return small;
  }

  void add(Entry entry) {
    count++;
    int rank = worst.size();
    while (rank > 0 && entry.isWorseThan(worst.get(rank - 1))) {
      rank--;
    }
    worst.add(rank, entry);
    if (worst.size() > most) {
      worst.remove(most);
    }
  }
}
