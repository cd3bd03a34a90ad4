package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowReader;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sessions in a baseline file, and which of them the gate reads. */
final class BaselineSessions {
  /** Without a limit, a test that was removed or renamed would hold its sessions for ever. */
  static final int MOST_SESSIONS = 3 * TestHistory.SESSIONS;

  /** What the rows of one session say about it. */
  private static final class Session {
    final String id;
    final Set<String> suites = new HashSet<>();
    long lastMillis;
    boolean ended;
    boolean broken;

    Session(String id) {
      this.id = id;
    }
  }

  private final Path file;
  private final Log log;
  private final Map<String, Session> sessions = new HashMap<>();

  /** Refuses a file with a bad line, which may be all that is left of a row. */
  BaselineSessions(Path file, Log log) throws IOException {
    this.file = file;
    this.log = log;
    long bad = RowReader.read(file, log, this::accept).skippedLines();
    if (bad > 0) {
      throw new IOException(
          "It has "
              + Formats.count(bad, "bad line")
              + ". Mend or remove what the warnings above name, and trim it again.");
    }
  }

  private void accept(Row row) {
    String id = row.text(Column.SESSION_ID);
    if (id == null) {
      return;
    }
    Session session = sessions.computeIfAbsent(id, Session::new);
    Number timestamp = row.number(Column.TIMESTAMP);
    if (timestamp != null) {
      session.lastMillis = Math.max(session.lastMillis, timestamp.longValue());
    }
    if (Row.SESSION_END.equals(row.text(Column.EVENT_TYPE))) {
      session.ended = true;
      session.broken |= row.figure(Column.EXIT_STATUS) == Baseline.BROKEN;
    }
    String suite = suite(row);
    if (suite != null) {
      session.suites.add(suite);
    }
  }

  /** The module, execution and Java release of a row that the gate can use, or else null. */
  private static @Nullable String suite(Row row) {
    boolean ofRatchet = row.has(Column.ENDED_CLASS) || row.has(Column.SPRING_CONTEXTS_BUILT);
    boolean usable =
        TestCost.isTypical(row) || (ofRatchet && !Boolean.TRUE.equals(row.flag(Column.PROFILED)));
    return usable && row.has(Column.MODULE) ? Baseline.suiteOf(row) : null;
  }

  int count() {
    return sessions.size();
  }

  boolean contains(String id) {
    return sessions.containsKey(id);
  }

  /** Whether a session that has no end has a row from after this time. */
  boolean anyOpenSince(long millis) {
    return sessions.values().stream().anyMatch(each -> !each.ended && each.lastMillis > millis);
  }

  /**
   * Reads the file again, and returns the recent sessions that are in some test's or class's
   * history.
   */
  Set<String> inUse() throws IOException {
    Map<String, Set<String>> recent = recentBySuite();
    Map<String, Map<Long, TestHistory>> histories = new HashMap<>();
    Map<String, SessionLeaks> leaks = new HashMap<>();
    LeakHistories leakHistories = new LeakHistories(Integer.MAX_VALUE);
    IgnoreRules noRules = new IgnoreRules();
    RowReader.read(
        file,
        log,
        row -> {
          String id = row.text(Column.SESSION_ID);
          if (Row.SESSION_END.equals(row.text(Column.EVENT_TYPE)) && leaks.containsKey(id)) {
            leakHistories.add(leaks.remove(id));
          }
          String suite = suite(row);
          Set<String> ids = recent.get(suite);
          if (ids == null || !ids.contains(id)) {
            return;
          }
          leaks.computeIfAbsent(id, key -> new SessionLeaks()).add(row, noRules);
          if (TestCost.isTypical(row)) {
            TestCost sample = new TestCost(row, false);
            histories
                .computeIfAbsent(suite, name -> new HashMap<>())
                .computeIfAbsent(sample.test, test -> new TestHistory())
                .add(sample);
          }
        });
    if (histories.isEmpty()) {
      return new HashSet<>();
    }
    leaks.values().forEach(leakHistories::add);
    Set<Integer> hashes = leakHistories.sessions();
    for (Map<Long, TestHistory> tests : histories.values()) {
      for (TestHistory history : tests.values()) {
        for (double hash : history.sorted(sample -> sample.session)) {
          hashes.add((int) hash);
        }
      }
    }
    return sessions.keySet().stream()
        .filter(id -> hashes.contains(id.hashCode()))
        .collect(Collectors.toSet());
  }

  private Map<String, Set<String>> recentBySuite() {
    Map<String, Set<String>> recent = new HashMap<>();
    sessions.values().stream()
        .filter(session -> !session.broken)
        .sorted(Comparator.comparingLong((Session session) -> session.lastMillis).reversed())
        .forEachOrdered(
            session -> {
              for (String suite : session.suites) {
                Set<String> ids = recent.computeIfAbsent(suite, name -> new HashSet<>());
                if (ids.size() < MOST_SESSIONS) {
                  ids.add(session.id);
                }
              }
            });
    return recent;
  }
}
