package dev.resourcemon.internal.probe;

/** Arithmetic on readings, any of which may have failed. */
public final class Numbers {
  /** Stands for a reading that could not be taken. It never reaches a row. */
  public static final long ABSENT = -1;

  private Numbers() {}

  /** How far a counter rose; absent if either reading is, or if it fell. */
  public static long rise(long before, long after) {
    return before < 0 || after < before ? ABSENT : after - before;
  }

  public static long tenthsOfPercent(long part, long whole) {
    return part < 0 || whole <= 0 || part > whole ? ABSENT : Math.round(1000.0 * part / whole);
  }
}
