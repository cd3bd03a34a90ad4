package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.BudgetKey;
import dev.resourcemon.internal.catalog.Unit;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** A figure that is compared with its own past, and how much slack it needs. */
enum Series {
  OWN_THREAD("allocation", sample -> sample.threadAllocation),
  /** Known only where the test had the JVM to itself. */
  ALL_THREADS("allocation", sample -> sample.allAllocation),
  DURATION("duration", sample -> sample.duration),
  CPU("cpu", sample -> sample.cpu);

  /** Half of 5 MB, the smallest allocation whose doubling must show. */
  private static final double LEAST_RISE_BYTES = 2.5e6;

  private static final double LEAST_RISE_SECONDS = 0.2;

  /** The most that loading and initialising classes is taken to cost, for each byte of jar read. */
  private static final double BYTES_PER_BYTE_READ = 100;

  private static final double SECONDS_PER_BYTE_READ = 5e-6;

  /**
   * What racing threads allocate depends on scheduling. At the default tolerance this is the most
   * room that still shows a doubling.
   */
  private static final double TOLERANCES_FOR_RACES = 1.6;

  /** Threads that work for a fixed time allocate less when they are short of CPU. */
  private static final double TOLERANCES_FOR_STARVED = 4;

  /** From this many sessions on, even starved ones are taken to show the usual figure. */
  private static final int TELLING_SESSIONS = 3;

  @SuppressWarnings("ImmutableEnumChecker") // An entry of the catalogue, which never changes.
  final BudgetKey measure;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
  final ToDoubleFunction<TestCost> figure;

  Series(String key, ToDoubleFunction<TestCost> figure) {
    measure = Objects.requireNonNull(BudgetKey.named(key));
    this.figure = figure;
  }

  double of(TestCost sample) {
    return figure.applyAsDouble(sample);
  }

  /** The past has at least one value. The tolerance is a share. */
  double limit(TestHistory past, double tolerance) {
    double[] values = past.sorted(figure);
    double highest = values[values.length - 1];
    double usual = median(values);
    double share = tolerance;
    if (this == ALL_THREADS) {
      boolean telling =
          values.length >= TELLING_SESSIONS
              || past.any(sample -> !sample.starved && !Double.isNaN(of(sample)));
      usual = highest;
      share *= telling ? TOLERANCES_FOR_RACES : TOLERANCES_FOR_STARVED;
    }
    double rise = Math.max(isBytes() ? LEAST_RISE_BYTES : LEAST_RISE_SECONDS, usual * share);
    return Math.max(usual + rise, highest + (highest - values[0]) / 2);
  }

  static double median(double[] rising) {
    return (rising[(rising.length - 1) / 2] + rising[rising.length / 2]) / 2;
  }

  /** With the class's set-up, if that came before this test. */
  double withSetUp(TestCost sample) {
    double own =
        this == ALL_THREADS && Double.isNaN(of(sample)) ? OWN_THREAD.of(sample) : of(sample);
    double setUp = isBytes() ? sample.setUpAllocation : sample.setUpSeconds;
    return own + (Double.isNaN(setUp) ? 0 : setUp);
  }

  double costOfLoading(double bytesRead) {
    return bytesRead * (isBytes() ? BYTES_PER_BYTE_READ : SECONDS_PER_BYTE_READ);
  }

  private boolean isBytes() {
    return measure.unit == Unit.BYTES;
  }
}
