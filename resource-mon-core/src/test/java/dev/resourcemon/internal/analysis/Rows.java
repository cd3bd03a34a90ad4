package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.List;

/** Rows for tests to add to. */
public final class Rows {
  private Rows() {}

  /** As pytest-resource-mon writes one. */
  public static Row bare(String id, double seconds) {
    return new Row()
        .setText(Column.EVENT_TYPE, Row.TEST)
        .setText(Column.TEST_NODEID, id)
        .setDouble(Column.DURATION_S, seconds);
  }

  public static Row test(String id, double seconds) {
    return bare(id, seconds)
        .setText(Column.MODULE, "shop:core")
        .setText(Column.FORK_ID, "1")
        .setText(Column.OUTCOME, "passed");
  }

  public static Row descriptors(String id, int opened) {
    return test(id, 0).setLong(Column.FDS_BEFORE, 10).setLong(Column.FDS_AFTER, 10L + opened);
  }

  public static SessionDigest session(Row... rows) {
    SessionDigest session = new SessionDigest();
    List.of(rows).forEach(session::accept);
    return session;
  }
}
