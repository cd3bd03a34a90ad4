package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.probe.spring.KeyPart;
import dev.resourcemon.internal.spool.Observation;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One load of a Spring context, and what {@link SpringHistory} has made of it. */
final class SpringLoad {
  final int fork;
  final long number;
  final long nanos;
  final long depth;
  final boolean isParent;
  final String testClass;

  /** Empty if it loaded. */
  final String failure;

  /** By name. */
  final Map<String, KeyPart> parts = new TreeMap<>();

  /** How it left the cache, if it did. */
  @Nullable Observation gone;

  /** The first load of the same configuration. */
  SpringLoad original = this;

  boolean needed;
  String cause = "first";
  @Nullable String closestClass;
  List<String> differences = Collections.emptyList();

  SpringLoad(int fork, Observation loaded) {
    this.fork = fork;
    number = loaded.number(0);
    nanos = loaded.number(1);
    depth = loaded.number(4);
    isParent = loaded.number(5) == 1;
    testClass = loaded.texts.get(0);
    failure = loaded.texts.get(1);
    for (String text : loaded.texts.subList(2, loaded.texts.size())) {
      KeyPart part = KeyPart.decode(text);
      if (part != null) {
        parts.merge(part.name, part, KeyPart::and);
      }
    }
  }

  String name() {
    return original.isParent ? original.testClass + " (parent)" : original.testClass;
  }

  boolean isAncestorOf(SpringLoad other) {
    return depth < other.depth && testClass.equals(other.testClass);
  }

  boolean failed() {
    return !failure.isEmpty();
  }

  /** How it had left the cache before the other load of its fork ended; null if it had not. */
  @Nullable Observation goneBefore(SpringLoad later) {
    return gone != null && gone.number(1) <= later.number ? gone : null;
  }
}
