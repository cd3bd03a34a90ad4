package dev.resourcemon.internal.catalog;

/** How much a finding asks of the reader. */
public enum Weight {
  /** A test or a fork has failed. */
  FAILURE,
  /** Something harms other tests, or will. */
  FAULT,
  /** It says something of the whole build, and blames no test. */
  NOTE,
  /** The costliest, which may be as they should be. */
  RANKING
}
