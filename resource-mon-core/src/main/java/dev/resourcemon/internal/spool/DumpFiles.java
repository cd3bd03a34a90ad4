package dev.resourcemon.internal.spool;

import java.io.File;

/** The files beside a spool by which a fork tells Maven of a heap dump. */
public final class DumpFiles {
  public static final String DUMP = ".hprof";
  private static final String RAN_OUT = ".hprof-due";
  private static final String USERS_PATH = ".hprof-path";

  /** The rule of {@link #allows}, in words. */
  public static final String RULE =
      "at most 8 GB of heap in use, and free disk of three times that plus 500 MB";

  private static final long MOST_HEAP_BYTES = 8_000_000_000L;
  private static final long SPARE_BYTES = 500_000_000;

  public final File folder;

  /** The dump that the fork took. */
  public final File dump;

  /** An empty file, which says that a dump was due. */
  public final File ranOut;

  /** Holds the path at which the user's own options make the JVM write a dump. */
  public final File usersPath;

  public DumpFiles(File folder, ForkId fork) {
    this.folder = folder;
    dump = new File(folder, fork.text + DUMP);
    ranOut = new File(folder, fork.text + RAN_OUT);
    usersPath = new File(folder, fork.text + USERS_PATH);
  }

  /** A dump of small objects is up to twice the heap, and its index takes room too. */
  public static boolean allows(long heapUsed, long diskFree) {
    return heapUsed <= MOST_HEAP_BYTES && diskFree >= 3 * heapUsed + SPARE_BYTES;
  }
}
