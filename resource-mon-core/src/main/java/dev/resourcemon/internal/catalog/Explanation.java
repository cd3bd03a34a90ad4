package dev.resourcemon.internal.catalog;

/** What the profiler can add to a finding. */
public enum Explanation {
  NONE,
  TIME,
  ALLOCATIONS,
  HOLDERS,
  THREAD_STARTS,
  OPENINGS,
  FILES,
  BUFFERS
}
