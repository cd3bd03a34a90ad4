package dev.resourcemon.internal.probe;

/** Holds a kind of reading to a twentieth of the time that passes, after a first allowance. */
public final class TimeBudget {
  private static final long SHARE = 20;
  private static final long ALLOWANCE_NANOS = 250_000_000;

  private long credit = ALLOWANCE_NANOS;
  private long lastNanos;

  public TimeBudget(long nanos) {
    lastNanos = nanos;
  }

  public boolean allows(long nanos) {
    credit = Math.min(ALLOWANCE_NANOS, credit + (nanos - lastNanos) / SHARE);
    lastNanos = nanos;
    return credit > 0;
  }

  /** Charges the time since {@link #allows}, which earns nothing. */
  public void spentUntil(long nanos) {
    credit -= nanos - lastNanos;
    lastNanos = nanos;
  }
}
