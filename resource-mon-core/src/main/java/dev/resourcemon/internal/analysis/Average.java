package dev.resourcemon.internal.analysis;

/**
 * The mean of a ranking's candidates, which tells one that stands out from the noise among equals.
 */
final class Average {
  /** Among fewer, the top one makes too much of the mean. */
  private static final int ENOUGH = 5;

  private double sum;
  private long count;

  void add(double value) {
    if (value >= 0) {
      sum += value;
      count++;
    }
  }

  /** Times vary from run to run, so a ranking of them is void unless its top is twice the mean. */
  void dropIfNoise(Listing ranking) {
    if (ranking.kind().ranksTime()
        && count >= ENOUGH
        && ranking.count() > 0
        && ranking.entries().get(0).size < 2 * sum / count) {
      ranking.removeIf(entry -> true);
    }
  }
}
