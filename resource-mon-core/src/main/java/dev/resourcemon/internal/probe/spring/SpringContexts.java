package dev.resourcemon.internal.probe.spring;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.jvm.Beans;
import dev.resourcemon.internal.probe.jvm.JvmCounters;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows the contexts in Spring's cache. The agent's hooks call it while Spring holds the cache's
 * lock, so it only queues events, and never waits for the recorder. Any method may throw.
 */
public final class SpringContexts {
  private final List<SpringEvent> events = new ArrayList<>();
  private final JvmCounters counters = new JvmCounters(new Beans().threads(), null);
  private final ContextCache cache;
  private final Ownership ownership;

  /** As of the latest look, from the least recently used. */
  private final List<Context> cached = new ArrayList<>();

  private @Nullable Load loading;
  private int loads;
  private int hits;
  private long touched = ABSENT;
  private long used = ABSENT;

  /** Takes Spring's delegate, and a way to make a field readable that tells whether it could. */
  public SpringContexts(Object delegate, Predicate<Field> opener) {
    cache = new ContextCache(delegate);
    ownership = new Ownership(opener, events);
  }

  public boolean follows(Object delegate) {
    return cache.serves(delegate);
  }

  public synchronized void loadStarted(Object key) {
    // Under the cache's lock, whatever has been loaded has also been put there.
    for (Context context : cached) {
      context.seenInCache = true;
    }
    look(null);
    loading = new Load(key, loading, counters);
  }

  /** The outcome is the context, or what was thrown. */
  public synchronized void loadEnded(Object outcome) throws IOException {
    Load load = loading;
    if (load == null) {
      return;
    }
    loading = load.child;
    Context context = new Context(loads++, outcome instanceof Throwable ? null : outcome);
    events.add(load.end(context.number, outcome));
    ownership.built(context, load.started());
    touched = context.number;
    if (!context.closed) {
      cached.add(context);
    }
  }

  public synchronized void dirtying() {
    look(null);
  }

  public synchronized void dirtied(Object key) {
    look(KeyReader.testClass(key));
  }

  public synchronized void testEnded() {
    look(null);
    long now = touched;
    if (now == ABSENT && cache.hits() != hits && !cached.isEmpty()) {
      now = cached.get(cached.size() - 1).number;
    }
    if (now != used) {
      used = now;
      events.add(new SpringEvent(SpringEvent.USED, now));
    }
    forgetUse();
  }

  public synchronized void classEnded() {
    look(null);
    forgetUse();
    ownership.classEnded(cached);
  }

  public synchronized void forkEnding() {
    ownership.forkEnding();
  }

  /** What has happened since the last call. */
  public synchronized List<SpringEvent> takeEvents() {
    List<SpringEvent> taken = new ArrayList<>(events);
    events.clear();
    return taken;
  }

  private void forgetUse() {
    touched = ABSENT;
    hits = cache.hits();
  }

  /** Notes which contexts have left the cache, and the order of the others. */
  private void look(@Nullable String dirtier) {
    boolean wasFull = cached.size() >= cache.maxSize;
    List<Context> missing = new ArrayList<>(cached);
    cached.clear();
    for (Object instance : cache.contexts()) {
      for (int i = 0; i < missing.size(); i++) {
        if (missing.get(i).instance.get() == instance) {
          missing.get(i).seenInCache = true;
          cached.add(missing.remove(i));
          break;
        }
      }
    }
    for (Context context : missing) {
      if (!context.seenInCache) {
        // Another thread is about to put it there.
        cached.add(context);
        continue;
      }
      context.closed = true;
      if (dirtier != null) {
        List<String> texts = Collections.singletonList(dirtier);
        events.add(new SpringEvent(SpringEvent.DIRTIED, texts, context.number, loads));
        touched = Math.max(touched, context.number);
      } else if (wasFull) {
        events.add(new SpringEvent(SpringEvent.EVICTED, context.number, loads, cache.maxSize));
      }
    }
  }
}
