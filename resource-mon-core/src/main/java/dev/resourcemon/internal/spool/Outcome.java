package dev.resourcemon.internal.spool;

import java.util.Locale;

/** How a test ended. The order is part of the spool format. */
public enum Outcome {
  PASSED,
  SKIPPED,
  FAILED,
  ERROR,
  /** Never written: it is a start with no end. */
  CRASHED;

  private final String word = name().toLowerCase(Locale.ROOT);

  /** As it stands in the {@code outcome} column. */
  public String word() {
    return word;
  }

  public boolean isFailure() {
    return this == FAILED || this == ERROR;
  }

  /** A test that fails in two ways counts as the worse, as it does for Surefire. */
  public Outcome worse(Outcome other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
