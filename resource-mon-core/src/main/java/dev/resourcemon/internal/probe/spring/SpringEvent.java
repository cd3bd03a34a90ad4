package dev.resourcemon.internal.probe.spring;

import java.util.Collections;
import java.util.List;

/**
 * Something to write as an observation. The topics and their fields are part of the spool format. A
 * context is known by its number, which counts the fork's loads from 0 in the order of their ends.
 */
public final class SpringEvent {
  /**
   * Numbers: the context, nanoseconds less those of its parents, bytes allocated, bytes of
   * metaspace, how many parents it has, and 1 if it was loaded as a parent. Texts: the test class,
   * what was thrown or else nothing, and then the {@link KeyPart}s.
   */
  public static final String LOADED = "spring-loaded";

  /** Numbers: the context, and how many loads had ended. Text: the test class. */
  public static final String DIRTIED = "spring-dirtied";

  /** Numbers: the context, how many loads had ended, and the most that the cache holds. */
  public static final String EVICTED = "spring-evicted";

  /** Number: the context that this test and the next ones use; absent for none. */
  public static final String USED = "spring-used";

  /** Numbers: the context, and a {@linkplain Holdings#thread thing} that it newly owns. */
  public static final String OWNED = "spring-owned";

  /** Numbers: the same, for a thing that outlived its context, and is there at the fork's end. */
  public static final String OUTLIVED = "spring-outlived";

  /** Numbers: the threads and the descriptors of the cached contexts, at a class's end. */
  public static final String HELD = "spring-held";

  /** Has no fields. Spring was not as expected, so the fork's other observations of it are void. */
  public static final String LOST = "spring-lost";

  public final String topic;
  public final long[] numbers;
  public final List<String> texts;

  SpringEvent(String topic, List<String> texts, long... numbers) {
    this.topic = topic;
    this.numbers = numbers;
    this.texts = texts;
  }

  SpringEvent(String topic, long... numbers) {
    this(topic, Collections.emptyList(), numbers);
  }
}
