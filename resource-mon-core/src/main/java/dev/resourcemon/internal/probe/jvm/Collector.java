package dev.resourcemon.internal.probe.jvm;

/** How much of what a collection leaves can be garbage. The codes are part of the spool format. */
public enum Collector {
  /** It leaves the old generation as it is. */
  YOUNG(0),
  /** The same, but G1 marks and clears the old generation by itself once that is half full. */
  G1_YOUNG(1),
  /** It leaves only what was reachable. */
  FULL(2),
  /** It covers the whole heap, but leaves what was allocated while it ran. */
  CONCURRENT(3);

  final int code;

  Collector(int code) {
    this.code = code;
  }

  public boolean coversWholeHeap() {
    return this == FULL || this == CONCURRENT;
  }

  public static Collector of(long code) {
    for (Collector each : values()) {
      if (each.code == code) {
        return each;
      }
    }
    return YOUNG;
  }

  static Collector named(String bean) {
    if (bean.equals("G1 Old Generation")
        || bean.equals("PS MarkSweep")
        || bean.equals("MarkSweepCompact")) {
      return FULL;
    }
    if (bean.equals("G1 Young Generation")) {
      return G1_YOUNG;
    }
    boolean concurrent =
        bean.startsWith("ZGC")
            || bean.startsWith("Shenandoah")
            || bean.equals("ConcurrentMarkSweep");
    return concurrent && !bean.contains("Minor") ? CONCURRENT : YOUNG;
  }
}
