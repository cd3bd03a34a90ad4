package dev.resourcemon.it.bench;

import dev.resourcemon.it.support.Node;
import java.util.Map;

/** Each Tinybird endpoint on embedded ClickHouse, over 10 million rows. */
public final class EndpointsBenchmark {
  private EndpointsBenchmark() {}

  public static void main(String[] arguments) {
    System.out.print(Node.run("tinybird/benchmark.js", Map.of()));
  }
}
