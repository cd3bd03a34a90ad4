package dev.resourcemon.internal.spool;

/** One thing that a class has left behind. */
public final class Leak {
  /** The owner of what a fixture made. */
  public static final long NO_TEST = 0;

  /** The owner of what either a fixture or a test made, when there was no time to look. */
  public static final long UNKNOWN_OWNER = Long.MAX_VALUE;

  /** The order is part of the spool format: add new kinds at the end. */
  public enum Kind {
    DESCRIPTOR,
    THREAD
  }

  public final Kind kind;

  /** A thread's name, or what a descriptor is open on. */
  public final String name;

  /** The sequence number of the test that made it. */
  public final long owner;

  public Leak(Kind kind, String name, long owner) {
    this.kind = kind;
    this.name = name;
    this.owner = owner;
  }
}
