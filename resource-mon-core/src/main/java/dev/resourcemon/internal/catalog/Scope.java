package dev.resourcemon.internal.catalog;

/** Whose a figure is, and so which rows have it. */
public enum Scope {
  TEST("test"),
  /** On a class's first row. */
  CLASS_START("class"),
  /** On a class's last row. */
  CLASS_END("class"),
  /** On a fork's last row. */
  FORK("fork"),
  /** The sum over all of a module's rows. */
  MODULE("module");

  public final String noun;

  Scope(String noun) {
    this.noun = noun;
  }
}
