package dev.resourcemon.internal.probe.spring;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One load of a context. */
final class Context {
  final int number;

  /** Weak, so that a context that Spring has dropped is collected as early as without us. */
  final WeakReference<@Nullable Object> instance;

  /** What it owns, as {@link Holdings#now} lists it. */
  final Map<Long, String> owned = new HashMap<>();

  boolean seenInCache;
  boolean closed;

  /** The instance is null if the load failed. */
  Context(int number, @Nullable Object instance) {
    this.number = number;
    this.instance = new WeakReference<>(instance);
    closed = instance == null;
  }
}
