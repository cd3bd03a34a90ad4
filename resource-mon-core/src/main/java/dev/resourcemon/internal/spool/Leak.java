package dev.resourcemon.internal.spool;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

/** One thing that a class has left behind. */
@SuppressWarnings("EnumOrdinal") // A stored spool pins the order.
public final class Leak {
  /** The owner of what a fixture made. */
  public static final long NO_TEST = 0;

  /** The owner of what either a fixture or a test made, when there was no time to look. */
  public static final long UNKNOWN_OWNER = Long.MAX_VALUE;

  /** The topic of what is learnt later. Numbers: the leak's serial and its traits. */
  public static final String LATER = "leak.later";

  /**
   * Written once. Numbers: the processors, and a bit for each kind that this fork can see. Text:
   * the module's folder.
   */
  public static final String FORK = "leak.fork";

  /** Numbers: a runaway's serial, its CPU time and its bytes so far. Texts: its stack. */
  public static final String WORK = "leak.work";

  /**
   * A thread that outlived its test, but not a later one. Number: by how many ms. Text: its name.
   */
  public static final String PASSING = "leak.passing";

  /** Number: how many virtual threads the class left, which can be too many to name. */
  public static final String VIRTUAL_COUNT = "leak.virtual";

  /** The order is part of the spool format: add new kinds at the end. */
  public enum Kind {
    DESCRIPTOR,
    THREAD,
    /** A plain file, which may turn out to be {@link Trait#DROPPED}. */
    FILE,
    DELETED_FILE,
    VIRTUAL_THREAD,
    /** Any thread that was at work when the class had ended. */
    WORKING_THREAD,
    /** Its name is the number of the port. */
    PORT;

    /** The id of any other kind is a descriptor's number. */
    public boolean isThread() {
      return this == THREAD || this == VIRTUAL_THREAD || this == WORKING_THREAD;
    }

    public long bit() {
      return 1L << ordinal();
    }
  }

  /** The order is part of the spool format: add new traits at the end. */
  public enum Trait {
    DAEMON,
    /** It was waiting with a time-out, as a thread does that ends when it has no work. */
    TIMED,
    ENDED,
    /** It did something while later classes ran. */
    USED,
    /** Nothing referred to it any more, and the JDK closed it. */
    DROPPED,
    /** A later test failed for want of it. */
    MISSED;

    public long bit() {
      return 1L << ordinal();
    }
  }

  public final Kind kind;

  /** A thread's name, or what a descriptor is open on. */
  public final String name;

  /** The sequence number of the test that made it. */
  public final long owner;

  /** A thread's id or a descriptor's number. Negative in older spools, as the serial is. */
  public final long id;

  /** Tells it from the fork's other leaks. */
  public final long serial;

  private long traits;

  /** The numbers are those of {@link #numbers}. An older spool has none. */
  public Leak(Kind kind, String name, long owner, long... numbers) {
    this.kind = kind;
    this.name = name;
    this.owner = owner;
    boolean known = numbers.length >= 3;
    id = known ? numbers[0] : ABSENT;
    serial = known ? numbers[1] : ABSENT;
    traits = known ? numbers[2] : 0;
  }

  public long[] numbers() {
    return new long[] {id, serial, traits};
  }

  public boolean is(Trait trait) {
    return (traits & trait.bit()) != 0;
  }

  public Leak with(long moreTraits) {
    traits |= moreTraits;
    return this;
  }
}
