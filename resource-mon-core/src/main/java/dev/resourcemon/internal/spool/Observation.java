package dev.resourcemon.internal.spool;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.util.List;

/**
 * Something that a watcher or a detector in the fork has seen. Its topic gives the numbers and the
 * texts their meaning, so a topic is part of the spool format, and may only grow at its ends.
 */
public final class Observation {
  /** Its text is the setting of Surefire that starts several forks. */
  public static final String FORKING = "forking";

  public final String topic;

  /** The sequence number of the test that it concerns, or {@link Leak#NO_TEST}. */
  public final long test;

  /** The class that had last started, as {@link SpooledTest#classIndex} counts them. */
  public final int classIndex;

  public final long millis;
  public final List<String> texts;
  private final long[] numbers;

  public Observation(
      String topic, long test, int classIndex, long millis, long[] numbers, List<String> texts) {
    this.topic = topic;
    this.test = test;
    this.classIndex = classIndex;
    this.millis = millis;
    this.numbers = numbers;
    this.texts = texts;
  }

  /** Negative if it is absent. */
  public long number(int index) {
    return index < numbers.length ? numbers[index] : ABSENT;
  }
}
