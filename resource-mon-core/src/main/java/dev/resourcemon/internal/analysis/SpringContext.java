package dev.resourcemon.internal.analysis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One configuration of a Spring context in one execution: who built it, and who used it. */
public final class SpringContext {
  /** That of the first class that needed it. */
  public final String name;

  public final String module;
  public final List<SpringBuilds> builds = new ArrayList<>();

  /** The classes, in the order of their first tests. */
  public final Set<String> users = new LinkedHashSet<>();

  long tests;

  SpringContext(String name, String module) {
    this.name = name;
    this.module = module;
  }

  public long tests() {
    return tests;
  }

  public double seconds() {
    return builds.stream().mapToDouble(SpringBuilds::seconds).sum();
  }
}
