package dev.resourcemon.internal.gate;

import java.util.HashMap;
import java.util.Map;

/**
 * The cost of loading classes, which moves between tests when their order changes or some are left
 * out. A test is forgiven only what others no longer pay, and only if it shows signs of having
 * taken over. So nothing is forgiven while the same tests run in the same order.
 */
final class ClassLoadingAllowance {
  private final Series series;
  private final Map<Integer, Double> shedByClass = new HashMap<>();
  private double shed;

  ClassLoadingAllowance(Series series) {
    this.series = series;
  }

  void ran(TestCost now, TestHistory past) {
    TestCost then = past.latest();
    double drop = series.withSetUp(then) - series.withSetUp(now);
    boolean lostItsPlace =
        (then.firstInFork && !now.firstInFork) || (then.firstInClass() && !now.firstInClass());
    add(
        then,
        lostItsPlace ? drop : Math.min(drop, series.costOfLoading(then.bytesRead - now.bytesRead)));
  }

  void didNotRun(TestHistory past) {
    TestCost then = past.latest();
    double cost = series.withSetUp(then);
    boolean first = then.firstInFork || then.firstInClass();
    add(then, first ? cost : Math.min(cost, series.costOfLoading(then.bytesRead)));
  }

  private void add(TestCost payer, double cost) {
    if (cost > 0) {
      shed += cost;
      if (payer.firstInClass()) {
        shedByClass.merge(payer.testClass, cost, Double::sum);
      }
    }
  }

  /** Call once all tests have been counted. */
  double allowance(TestCost now, TestHistory past) {
    if (now.firstInFork && !past.any(sample -> sample.firstInFork)) {
      return shed;
    }
    double allowance = 0;
    if (now.firstInClass() && !past.any(TestCost::firstInClass)) {
      allowance = shedByClass.getOrDefault(now.testClass, 0.0);
    }
    double extraBytes = now.bytesRead - past.highest(sample -> sample.bytesRead);
    if (extraBytes > 0) {
      allowance += series.costOfLoading(extraBytes);
    }
    return Math.min(shed, allowance);
  }
}
