package dev.resourcemon.internal.recorder;

import static dev.resourcemon.internal.recorder.Suspicion.LARGE_BYTES;
import static dev.resourcemon.internal.recorder.Suspicion.SMALL_BYTES;

import dev.resourcemon.internal.probe.jvm.HeapTypes;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.Moment;
import dev.resourcemon.internal.spool.SpoolWriter;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the heap is collected between classes, and writes what each collection left. Each
 * method takes the checkpoint that was just read, and is called while no class is running.
 */
final class CollectionLog {
  /** A fork that has grown by this much in small steps is asked which types fill it. */
  private static final long UNEXPLAINED_BYTES = 32_000_000;

  private final Suspicion suspicion = new Suspicion();
  private final CollectionBudget budget = new CollectionBudget();
  private final CheckpointMeter meter;
  private final CollectMode mode;
  private final SpoolWriter spool;
  private final TimeLedger clock;
  private final @Nullable Profiler profiler;
  private long ownNanos;

  CollectionLog(
      CheckpointMeter meter, SpoolWriter spool, TimeLedger clock, @Nullable Profiler profiler) {
    this.meter = meter;
    this.mode = meter.mode;
    this.spool = spool;
    this.clock = clock;
    this.profiler = profiler;
  }

  /** The time that all collections have taken so far. */
  long ownNanos() {
    return ownNanos;
  }

  void classStarted(long[] now) {
    suspicion.classStarted(now);
  }

  /** Returns whether it collected. No class can be measured without a reading from before it. */
  boolean beforeClass(long[] now) {
    long doubt = Math.max(suspicion.doubt(now), suspicion.unconfirmed());
    // A class is never named on one reading, whatever the budget says.
    boolean due = suspicion.unconfirmed() >= LARGE_BYTES || isWorthIt(now, doubt);
    if (due) {
      write(Moment.COLLECTION, now);
    }
    return due && collect(mode == CollectMode.ALWAYS, false);
  }

  /** Returns whether it collected. */
  boolean afterClass(long[] now) {
    boolean due =
        mode == CollectMode.ALWAYS
            || (mode == CollectMode.AUTO
                && suspicion.isStrong(now)
                && budget.allowsStrong(uptime(now)))
            || isWorthIt(now, suspicion.doubt(now));
    return due && collect(mode == CollectMode.ALWAYS, true);
  }

  /**
   * Returns whether it collected. The last collection does not ask the budget, since it gives the
   * fork's own figure.
   */
  boolean afterLastClass(long[] now, boolean wanted) {
    write(Moment.COLLECTION, now);
    long doubt = Math.max(suspicion.doubt(now), suspicion.unconfirmed());
    boolean exact = mode == CollectMode.ALWAYS || suspicion.unexplained() >= UNEXPLAINED_BYTES;
    boolean due = wanted || doubt >= (exact ? SMALL_BYTES : LARGE_BYTES);
    return mode != CollectMode.OFF && due && collect(true, false);
  }

  /** After {@link #afterLastClass}, which has left little garbage if there is anything to list. */
  void listTypesIfGrown() {
    if (suspicion.unexplained() < UNEXPLAINED_BYTES) {
      return;
    }
    long start = System.nanoTime();
    try {
      HeapTypes types = HeapTypes.read();
      spool.observe(HeapTypes.TOPIC, Leak.NO_TEST, types.bytes, types.names);
    } catch (Throwable unavailable) {
      // The growth is reported without a lead.
    }
    claim(System.nanoTime() - start);
  }

  private boolean isWorthIt(long[] now, long doubt) {
    return mode != CollectMode.OFF
        && doubt >= SMALL_BYTES
        && (mode == CollectMode.ALWAYS || budget.allowsWeak(uptime(now), doubt));
  }

  private boolean collect(boolean insist, boolean atClassEnd) {
    long start = System.nanoTime();
    long[] after = null;
    long collecting = 0;
    long cost = 0;
    try {
      long cpu = meter.processCpu();
      long since = System.nanoTime();
      boolean confirms = suspicion.unconfirmed() >= SMALL_BYTES;
      boolean collected = meter.collect(insist, confirms || mode == CollectMode.ALWAYS);
      collecting = System.nanoTime() - since;
      cost = CollectionBudget.cost(collecting, cpu, meter.processCpu());
      if (collected) {
        after = meter.readCollected();
        suspicion.measured(after, atClassEnd);
      }
    } catch (Throwable failed) {
      // The classes around it get bounds.
    }
    long taken = System.nanoTime() - start;
    budget.charge(cost, taken - collecting);
    claim(taken);
    if (after == null) {
      return false;
    }
    write(Moment.MEASURED, after);
    if (profiler != null) {
      profiler.collected(CheckpointValue.COLLECTED_HEAP.get(after));
    }
    return true;
  }

  private void claim(long nanos) {
    ownNanos += nanos;
    clock.claim(nanos);
  }

  private void write(Moment moment, long[] values) {
    clock.describe(values);
    CheckpointValue.TIME_COLLECTING.set(values, ownNanos);
    spool.checkpoint(moment, System.currentTimeMillis(), "", values);
  }

  private static long uptime(long[] values) {
    return CheckpointValue.UPTIME.get(values);
  }
}
