package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Works out which rules hold for a class: what one of its tests may leave, the class may too. It
 * goes by the tests that ran, since a pattern such as {@code *#*Slow*} could match in any class.
 */
public final class ClassIgnoreRules {
  private final IgnoreRules all;

  /** By fork: the rules that have matched a test since its last class ended. */
  private final Map<String, BitSet> matched = new HashMap<>();

  public ClassIgnoreRules(IgnoreRules all) {
    this.all = all;
  }

  /** Takes every test row, in order. Returns null unless the row is the last of a class. */
  public @Nullable IgnoreRules after(Row row) {
    boolean ends = RowValue.endsClass(row);
    if (all.isEmpty()) {
      return ends ? all : null;
    }
    String fork = String.valueOf(row.text(Column.FORK_ID));
    BitSet rules = matched.computeIfAbsent(fork, id -> new BitSet());
    all.markMatching(String.valueOf(row.text(Column.TEST_NODEID)), rules);
    if (!ends) {
      return null;
    }
    matched.remove(fork);
    String ended = row.text(Column.ENDED_CLASS);
    if (ended != null) {
      all.markMatching(ended, rules);
    }
    return all.forAllTests(rules);
  }
}
