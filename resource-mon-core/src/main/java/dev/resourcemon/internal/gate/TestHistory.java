package dev.resourcemon.internal.gate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** One test's latest samples, one for each session. */
final class TestHistory {
  static final int SESSIONS = 10;

  /** Oldest first. */
  private final List<TestCost> samples = new ArrayList<>(1);

  /** Goes by time, not by place in the file, since files get joined in any order. */
  void add(TestCost sample) {
    if (any(known -> known.session == sample.session)) {
      return;
    }
    int at = samples.size();
    while (at > 0 && samples.get(at - 1).millis > sample.millis) {
      at--;
    }
    samples.add(at, sample);
    if (samples.size() > SESSIONS) {
      samples.remove(0);
    }
  }

  int size() {
    return samples.size();
  }

  TestCost latest() {
    return samples.get(samples.size() - 1);
  }

  boolean any(Predicate<TestCost> condition) {
    for (TestCost sample : samples) {
      if (condition.test(sample)) {
        return true;
      }
    }
    return false;
  }

  /** The known values of a figure, rising. */
  double[] sorted(ToDoubleFunction<TestCost> figure) {
    double[] values = new double[samples.size()];
    int count = 0;
    for (TestCost sample : samples) {
      double value = figure.applyAsDouble(sample);
      if (!Double.isNaN(value)) {
        values[count++] = value;
      }
    }
    Arrays.sort(values, 0, count);
    return Arrays.copyOf(values, count);
  }

  /** NaN if the figure was never known. */
  double highest(ToDoubleFunction<TestCost> figure) {
    double[] values = sorted(figure);
    return values.length == 0 ? Double.NaN : values[values.length - 1];
  }
}
