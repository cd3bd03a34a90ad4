package dev.resourcemon.internal.gate;

import java.util.function.ToDoubleFunction;

/** A figure that is compared with its own past, and how much slack it needs. */
enum Series {
  OWN_THREAD(Measure.ALLOCATION, sample -> sample.threadAllocation),
  /** Known only where the test had the JVM to itself. */
  ALL_THREADS(Measure.ALLOCATION, sample -> sample.allAllocation),
  DURATION(Measure.DURATION, sample -> sample.duration),
  CPU(Measure.CPU, sample -> sample.cpu);

  /** Half of 5 MB, the smallest allocation whose doubling must show. */
  private static final double LEAST_RISE_BYTES = 2.5e6;

  private static final double LEAST_RISE_SECONDS = 0.2;

  /** The most that loading and initialising classes is taken to cost, for each byte of jar read. */
  private static final double BYTES_PER_BYTE_READ = 100;

  private static final double SECONDS_PER_BYTE_READ = 5e-6;

  /** What racing threads allocate shifts with load, which a baseline's spread may not show. */
  private static final int TOLERANCES_FOR_RACES = 4;

  /** Other threads are taken not to race once this many sessions lie within this share. */
  private static final int STEADY_SESSIONS = 3;

  private static final double STEADY_SPREAD = 0.1;

  final Measure measure;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
  final ToDoubleFunction<Sample> figure;

  Series(Measure measure, ToDoubleFunction<Sample> figure) {
    this.measure = measure;
    this.figure = figure;
  }

  double of(Sample sample) {
    return figure.applyAsDouble(sample);
  }

  /** Past values are rising. The tolerance is a share of their median. */
  double limit(double[] past, double tolerance) {
    double median = median(past);
    double highest = past[past.length - 1];
    double leastRise = isBytes() ? LEAST_RISE_BYTES : LEAST_RISE_SECONDS;
    boolean steady = past.length >= STEADY_SESSIONS && highest - past[0] <= STEADY_SPREAD * median;
    double rise = median * tolerance * (this == ALL_THREADS && !steady ? TOLERANCES_FOR_RACES : 1);
    double usual = median + Math.max(leastRise, rise);
    return Math.max(usual, highest + (highest - past[0]) / 2);
  }

  static double median(double[] rising) {
    return (rising[(rising.length - 1) / 2] + rising[rising.length / 2]) / 2;
  }

  /** With the class's set-up, if that came before this test. */
  double withSetUp(Sample sample) {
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
