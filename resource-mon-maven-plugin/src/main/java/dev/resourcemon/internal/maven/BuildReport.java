package dev.resourcemon.internal.maven;

import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.log.Words;

/** What an active build shows at its end. One thread calls it at a time. */
final class BuildReport {
  private final Log log;
  private long tests;

  BuildReport(Options options, Log log) {
    this.log = log;
  }

  /** Sees each row of this build as it is delivered, from session_start to session_end. */
  void accept(Row row) {
    tests += row.isTest() ? 1 : 0;
  }

  /** Called once, after session_end. */
  void publish() {
    log.info("recorded " + Words.count(tests, "test"));
  }
}
