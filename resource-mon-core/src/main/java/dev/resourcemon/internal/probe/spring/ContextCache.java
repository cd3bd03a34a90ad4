package dev.resourcemon.internal.probe.spring;

import java.util.Map;

/** Spring's {@code DefaultContextCache}. */
final class ContextCache {
  final int maxSize;
  private final Map<?, ?> contexts;
  private final Number hits;

  /** Takes a {@code DefaultCacheAwareContextLoaderDelegate}. Throws if it has another cache. */
  ContextCache(Object delegate) {
    Object cache = cacheOf(delegate);
    contexts = (Map<?, ?>) Fields.required(cache, "contextMap");
    hits = (Number) Fields.required(cache, "hitCount");
    maxSize = (Integer) Fields.required(cache, "maxSize");
  }

  /** A test may have a delegate with a cache of its own. */
  boolean serves(Object delegate) {
    return Fields.optional(cacheOf(delegate), "hitCount") == hits;
  }

  private static Object cacheOf(Object delegate) {
    return Fields.required(delegate, "contextCache");
  }

  /** The one that was used last comes last. A {@code get} would change what is evicted next. */
  Object[] contexts() {
    return contexts.values().toArray();
  }

  int hits() {
    return hits.intValue();
  }
}
