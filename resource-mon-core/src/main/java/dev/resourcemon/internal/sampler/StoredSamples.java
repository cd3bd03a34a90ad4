package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.SpooledTest;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the sampler has left beside one fork's spool. */
public final class StoredSamples implements Closeable {
  public static final String SUFFIX = SampleWriter.SUFFIX;

  /** In the order of their starts. */
  public final List<Child> children;

  private final SampleReader samples;

  public StoredSamples(File folder, ForkId fork) throws IOException {
    children = Child.readAll(folder, fork);
    samples = new SampleReader(folder, fork);
  }

  /** Those that were taken wholly within the test. None if the record of its end was damaged. */
  public List<long[]> during(SpooledTest test) {
    List<long[]> found = new ArrayList<>();
    if (test.outcome() == null) {
      return found;
    }
    for (long i = samples.firstAfter(test.startMillis());
        i < samples.count && SampleValue.TO.of(samples.get(i)) < test.endMillis();
        i++) {
      found.add(samples.get(i).clone());
    }
    return found;
  }

  /** Of a class that had ended by then, it is known which processes it left running. */
  public long childrenKnownUntil() {
    return samples.childrenKnownUntil();
  }

  public long containerHigh() {
    return samples.containerHigh();
  }

  /** When the process was last known to live; negative if it was never seen. */
  public long endMillis() {
    long[] last = samples.count == 0 ? null : samples.get(samples.count - 1);
    return outlivedMaven()
        ? (last == null ? ABSENT : SampleValue.FROM.of(last))
        : samples.endMillis();
  }

  /** Whether the samples break off with the fork still alive. */
  public boolean outlivedMaven() {
    return samples.endMillis() == 0;
  }

  public boolean wasWatched() {
    return samples.exists();
  }

  public long containerLimit() {
    return samples.containerLimit();
  }

  /**
   * The container's memory limit, if the last samples show its use at that limit, or rising fast
   * enough to reach it before two more. Otherwise the result is negative.
   */
  public long limitReached() {
    if (samples.count == 0) {
      return ABSENT;
    }
    long before = SampleValue.CONTAINER.of(samples.get(Math.max(0, samples.count - 2)));
    long used = SampleValue.CONTAINER.of(samples.get(samples.count - 1));
    long room = containerLimit() - used;
    boolean reached = room <= containerLimit() / 20 || (before >= 0 && room <= 2 * (used - before));
    return used >= 0 && reached ? containerLimit() : ABSENT;
  }

  /** The last sample since this time in which the fork still had its memory, or null. */
  public long @Nullable [] lastSample(long sinceMillis) {
    long[] found = null;
    for (long i = samples.count - 1;
        i >= 0 && SampleValue.FROM.of(samples.get(i)) > sinceMillis;
        i--) {
      long[] sample = samples.get(i);
      if (SampleValue.RESIDENT.of(sample) > 0) {
        return sample.clone();
      }
      // A process that has threads and no memory is already dying, and its readings say nothing.
      if (found == null && SampleValue.THREADS.of(sample) < 0) {
        found = sample.clone();
      }
    }
    return found;
  }

  @Override
  public void close() {
    samples.close();
  }
}
