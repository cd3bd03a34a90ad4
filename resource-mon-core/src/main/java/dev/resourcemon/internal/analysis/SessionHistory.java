package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sorts a file's rows into sessions, and keeps the latest of those that ran a test. */
public final class SessionHistory {
  static final int MAX_SESSIONS = 50;
  static final int MAX_TESTS = 2 * SessionDigest.MAX_TESTS;

  /** Builds that share a file interleave their rows, but not this many at once. */
  private static final int MAX_OPEN = 1000;

  private final Map<String, SessionDigest> sessions = new LinkedHashMap<>();
  private final Set<String> closed = new LinkedHashSet<>();
  private final IgnoreRules ignored;
  private String unnamed = "";
  private long unnamedStarts;
  private long dropped;
  private int withTests;
  private int weight;

  public SessionHistory() {
    this(new IgnoreRules());
  }

  public SessionHistory(IgnoreRules ignored) {
    this.ignored = ignored;
  }

  public void accept(Row row) {
    boolean isStart = Row.SESSION_START.equals(row.text(Column.EVENT_TYPE));
    String key = key(row, isStart);
    if (closed.contains(key)) {
      return;
    }
    if (sessions.size() - withTests > MAX_OPEN) {
      sessions.values().removeIf(session -> session.totals().rows() == 0);
    }
    SessionDigest session = sessions.computeIfAbsent(key, unused -> new SessionDigest(ignored));
    if (isStart && session.isWhole()) {
      // A second copy, as when a file is joined to an older copy of itself.
      close(key);
      return;
    }
    weight -= session.weight();
    session.accept(row);
    weight += session.weight();
    withTests += row.isTest() && session.totals().rows() == 1 ? 1 : 0;
    while (weight > MAX_TESTS || withTests > MAX_SESSIONS) {
      dropOldest();
    }
  }

  /** The oldest first. */
  public List<SessionDigest> sessions() {
    List<SessionDigest> list = new ArrayList<>(sessions.values());
    list.removeIf(session -> session.totals().rows() == 0);
    list.sort(Comparator.comparingLong(SessionDigest::start));
    return list;
  }

  /** How many sessions that ran a test were too old to keep. */
  public long dropped() {
    return dropped;
  }

  /** pytest-resource-mon has no session_id: its sessions run from one session_start to the next. */
  private String key(Row row, boolean isStart) {
    String id = row.text(Column.SESSION_ID);
    if (id != null && !id.isEmpty()) {
      return id;
    }
    if (isStart) {
      Number timestamp = row.number(Column.TIMESTAMP);
      unnamed = timestamp == null ? "start " + ++unnamedStarts : "at " + timestamp;
    }
    return unnamed;
  }

  private void dropOldest() {
    SessionDigest oldest = sessions().get(0);
    for (Map.Entry<String, SessionDigest> entry : sessions.entrySet()) {
      if (entry.getValue().equals(oldest)) {
        close(entry.getKey());
      }
    }
    sessions.values().remove(oldest);
    weight -= oldest.weight();
    withTests--;
    dropped++;
  }

  private void close(String key) {
    closed.add(key);
    if (closed.size() > MAX_OPEN) {
      closed.remove(closed.iterator().next());
    }
  }
}
