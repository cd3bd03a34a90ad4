package dev.resourcemon.internal.spool;

/** What a fork has read of itself at one moment between tests. */
public final class Checkpoint {
  public final Moment moment;
  public final long millis;
  private final long[] values;

  public Checkpoint(Moment moment, long millis, long[] values) {
    this.moment = moment;
    this.millis = millis;
    this.values = values;
  }

  /** Negative if it is absent. */
  public long get(CheckpointValue value) {
    return value.get(values);
  }
}
