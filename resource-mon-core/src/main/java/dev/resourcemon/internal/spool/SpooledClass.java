package dev.resourcemon.internal.spool;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a test class, or of several that overlapped, as a spool tells it. */
public final class SpooledClass {
  public final Checkpoint start;
  public final List<Leak> leaks = new ArrayList<>();
  String name;
  @Nullable Checkpoint end;

  SpooledClass(String name, Checkpoint start) {
    this.name = name;
    this.start = start;
  }

  /** Empty if classes overlapped, or the framework named none. */
  public String name() {
    return name;
  }

  /** Null if the fork died first. */
  public @Nullable Checkpoint end() {
    return end;
  }

  /** Whether its tear-down has run, so that what it left can be judged. */
  public boolean isTornDown() {
    return end != null && end.moment == Moment.CLASS_END;
  }
}
