package dev.resourcemon.internal.session;

import dev.resourcemon.internal.event.CiContext;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.probe.os.Cgroup;
import dev.resourcemon.internal.probe.os.Disk;
import dev.resourcemon.internal.probe.os.MachineSize;
import java.io.File;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The session's own two rows, and what all its rows have in common. */
public final class SessionRows {
  private final Row start;

  /** From a {@code session_start} row, new or stored. */
  SessionRows(Row start) {
    this.start = start;
  }

  /** Describes a new session on this machine. */
  public static SessionRows describe(
      String sessionId,
      long startMillis,
      String mavenVersion,
      Disk disk,
      Cgroup limits,
      Function<String, @Nullable String> environment) {
    Row row =
        new Row()
            .setText(Column.EVENT_TYPE, Row.SESSION_START)
            .setText(Column.TEST_NODEID, Row.SESSION_NODEID)
            .setLong(Column.TIMESTAMP, startMillis)
            .setText(Column.SESSION_ID, sessionId)
            .setText(Column.EVENT_ID, sessionId + "-start")
            .setText(
                Column.OS,
                System.getProperty("os.name")
                    + " "
                    + System.getProperty("os.version")
                    + " "
                    + System.getProperty("os.arch"))
            .setText(Column.MAVEN_VERSION, mavenVersion.isEmpty() ? null : mavenVersion)
            .setDouble(Column.CONTAINER_CPU_LIMIT, limits.cpuLimit());
    CiContext.addTo(row, environment);
    MachineSize machine = MachineSize.read(new File("/proc"));
    row.setIfKnown(Column.CPU_COUNT, machine.cpus());
    row.setIfKnown(Column.MEM_TOTAL_BYTES, machine.memory());
    row.setIfKnown(Column.DISK_TOTAL_BYTES, disk.refresh().total());
    row.setIfKnown(Column.CONTAINER_MEM_LIMIT_BYTES, limits.memoryLimit());
    return new SessionRows(row);
  }

  /** Marks every row of the session as made under the profiler. */
  public SessionRows profiled() {
    return new SessionRows(start.copy().setFlag(Column.PROFILED, true));
  }

  String id() {
    return String.valueOf(start.text(Column.SESSION_ID));
  }

  Row start() {
    return start;
  }

  Row end(long millis, int exitStatus) {
    return start
        .copy()
        .setText(Column.EVENT_TYPE, Row.SESSION_END)
        .setLong(Column.TIMESTAMP, millis)
        .setText(Column.EVENT_ID, id() + "-end")
        .setLong(Column.EXIT_STATUS, exitStatus);
  }

  /** A test row with only the columns that every row of the session shares. */
  Row blankTest() {
    Row row = new Row();
    for (Column column : Column.values()) {
      if (column.events() == Column.Events.ALL && column.type() == Column.Type.STRING) {
        row.setText(column, start.text(column));
      }
    }
    if (Boolean.TRUE.equals(start.flag(Column.PROFILED))) {
      row.setFlag(Column.PROFILED, true);
    }
    return row.setText(Column.EVENT_TYPE, Row.TEST);
  }
}
