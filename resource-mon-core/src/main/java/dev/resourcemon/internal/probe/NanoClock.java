package dev.resourcemon.internal.probe;

import java.util.function.LongSupplier;

/** The JVM's clock. It is a class and not a lambda, whose first use would slow the fork's start. */
public final class NanoClock implements LongSupplier {
  @Override
  public long getAsLong() {
    return System.nanoTime();
  }
}
