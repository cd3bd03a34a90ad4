package dev.resourcemon.it.bench;

import dev.resourcemon.it.support.Mvn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Times the variants of a build in rounds, each in a new order, and compares each with the first.
 */
final class Rounds {
  private static final Path STAT = Path.of("/proc/self/stat");

  private record Times(double wall, double cpu) {}

  private record Variant(String name, Mvn command, List<Times> times) {}

  private final List<Variant> variants = new ArrayList<>();
  private final Path rows;

  /** The file of rows is deleted before each build, so that it does not grow. */
  Rounds(Path rows) {
    this.rows = rows;
  }

  Rounds add(String name, Mvn command) {
    variants.add(new Variant(name, command.env("MAVEN_OPTS", ""), new ArrayList<>()));
    return this;
  }

  /** Prints each build's times to the error stream, and then one row of the table. */
  void run(String what, String target, int rounds) throws IOException {
    List<Variant> order = new ArrayList<>(variants);
    Random random = new Random(15);
    for (int round = 1; round <= rounds; round++) {
      Collections.shuffle(order, random);
      for (Variant variant : order) {
        Times times = time(variant.command());
        variant.times().add(times);
        System.err.printf(
            "%s, round %d, %s: %.2f s, %.2f s of CPU%n",
            what, round, variant.name(), times.wall(), times.cpu());
      }
    }
    StringJoiner results = new StringJoiner("; ");
    for (Variant variant : variants.subList(1, variants.size())) {
      results.add(
          "%s %s, CPU %s"
              .formatted(variant.name(), ratio(variant, Times::wall), ratio(variant, Times::cpu)));
    }
    System.out.printf(
        "| %s, %.1f s and %.1f s of CPU, %d rounds | at most %s× | %s |%n",
        what, usual(Times::wall), usual(Times::cpu), rounds, target, results);
  }

  private double usual(ToDoubleFunction<Times> figure) {
    return median(variants.get(0).times().stream().mapToDouble(figure).sorted().toArray());
  }

  private String ratio(Variant variant, ToDoubleFunction<Times> figure) {
    List<Times> first = variants.get(0).times();
    double[] ratios =
        IntStream.range(0, first.size())
            .mapToDouble(
                i ->
                    figure.applyAsDouble(variant.times().get(i))
                        / figure.applyAsDouble(first.get(i)))
            .sorted()
            .toArray();
    // By the sign test, the true median lies between these two ranks 95 times in 100.
    int low = Math.max(0, (int) ((ratios.length - 1.96 * Math.sqrt(ratios.length) - 1) / 2));
    return "%.3f× (%.2f to %.2f)"
        .formatted(median(ratios), ratios[low], ratios[ratios.length - 1 - low]);
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private Times time(Mvn command) throws IOException {
    Files.deleteIfExists(rows);
    double cpu = cpuOfEndedChildren();
    long start = System.nanoTime();
    command.run().assertGreen();
    return new Times((System.nanoTime() - start) / 1e9, cpuOfEndedChildren() - cpu);
  }

  /** It includes the forks, for which Maven has waited. Only Linux tells it. */
  private static double cpuOfEndedChildren() throws IOException {
    if (!Files.exists(STAT)) {
      return Double.NaN;
    }
    String stat = Files.readString(STAT);
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    long userTicks = Long.parseLong(fields[13]);
    long systemTicks = Long.parseLong(fields[14]);
    return (userTicks + systemTicks) / 100.0;
  }
}
