package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import org.jspecify.annotations.Nullable;

/** What a test can be held to. The keys are public and stay. */
enum Measure {
  DURATION("duration", Unit.TIME),
  CPU("cpu", Unit.TIME),
  ALLOCATION("allocation", Unit.BYTES),
  LEAKED_THREADS("leakedThreads", Unit.COUNT),
  LEAKED_DESCRIPTORS("leakedDescriptors", Unit.COUNT);

  final String key;
  final Unit unit;

  Measure(String key, Unit unit) {
    this.key = key;
    this.unit = unit;
  }

  static @Nullable Measure named(String key) {
    for (Measure measure : values()) {
      if (measure.key.equals(key)) {
        return measure;
      }
    }
    return null;
  }

  /** A figure that other tests would share, so NaN unless this one had the JVM to itself. */
  static double unshared(Row row, Column column) {
    Boolean overlapped = row.flag(Column.OVERLAPPED);
    return overlapped != null && overlapped ? Double.NaN : row.figure(column);
  }
}
