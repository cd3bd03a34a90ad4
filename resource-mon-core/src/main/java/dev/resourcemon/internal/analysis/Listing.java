package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import java.util.ArrayList;
import java.util.List;

/** The worst few entries of one finding in a session. */
public final class Listing {
  private static final int WORST = 5;

  private final Finding kind;
  private final List<Entry> worst = new ArrayList<>();
  private long count;

  Listing(Finding kind) {
    this.kind = kind;
  }

  public Finding kind() {
    return kind;
  }

  /** The worst first. */
  public List<Entry> entries() {
    return worst;
  }

  /** How many reach the floor, listed or not. */
  public long count() {
    return count;
  }

  /** Counts one that is too small to be listed, which saves making its entry. */
  boolean passesOver(double size) {
    boolean small = worst.size() == WORST && size <= worst.get(WORST - 1).size;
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
    if (worst.size() > WORST) {
      worst.remove(WORST);
    }
  }
}
