package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.event.Row;

/** Makes the entries of some findings from a session's test rows, in bounded memory. */
interface Finder {
  /** The rows of each fork come in their order. The row is not the finder's to keep. */
  default void add(TestRun test, Row row) {}

  /** It may be called again, also after more rows. */
  void fill(Listings found);
}
