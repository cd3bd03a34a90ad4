package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpoolWriter;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;

/** Numbers the leaks of a fork, and writes what is learnt of each after it was found. */
public final class LeakNotes {
  /** No detector follows more, since the fork's heap must not grow with its tests. */
  static final int MOST_FOLLOWED = 10_000;

  private final SpoolWriter spool;
  private long serial;

  public LeakNotes(SpoolWriter spool) {
    this.spool = spool;
  }

  Leak found(Leak.Kind kind, String name, long owner, long id) {
    return new Leak(kind, name, owner, id, serial++, 0);
  }

  void learn(Leak leak, Leak.Trait trait) {
    learn(leak, trait, Leak.NO_TEST);
  }

  void learn(Leak leak, Leak.Trait trait, long duringTest) {
    if (!leak.is(trait)) {
      leak.with(trait.bit());
      write(Leak.LATER, duringTest, Collections.emptyList(), leak.serial, trait.bit());
    }
  }

  void write(String topic, long test, List<String> texts, long... numbers) {
    spool.observe(topic, test, numbers, texts);
  }

  /** Without this, a kind that cannot be seen would look like one of which there is none. */
  public void describeFork(Detector[] detectors) {
    long kinds = 0;
    for (Detector detector : detectors) {
      Leak.Kind kind = detector.kind();
      kinds |= kind == null ? 0 : kind.bit();
    }
    // The kernel names files without symbolic links.
    String folder = System.getProperty("basedir", "");
    try {
      folder = new File(folder).getCanonicalPath();
    } catch (IOException unresolved) {
      // Paths under it then stay whole.
    }
    int processors = Runtime.getRuntime().availableProcessors();
    write(Leak.FORK, Leak.NO_TEST, Collections.singletonList(folder), processors, kinds);
  }
}
