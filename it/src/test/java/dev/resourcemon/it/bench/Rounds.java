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
  private record Variant(String name, Mvn command, Path rows, List<Times> times) {}

  private final List<Variant> variants = new ArrayList<>();

  /** The file of rows is deleted before each build, so that it does not grow. */
  Rounds add(String name, Mvn command, Path rows) {
    variants.add(new Variant(name, command.env("MAVEN_OPTS", ""), rows, new ArrayList<>()));
    return this;
  }

  /** Prints each build's times to the error stream, and then one row of the table. */
  void run(String what, String target, int rounds, boolean inTurns)
      throws IOException, InterruptedException {
    List<Variant> order = new ArrayList<>(variants);
    Random random = new Random(15);
    for (int round = 1; round <= rounds; round++) {
      Collections.shuffle(order, random);
      List<Times> times = time(order, inTurns);
      for (int i = 0; i < order.size(); i++) {
        order.get(i).times().add(times.get(i));
        System.err.printf(
            "%s, round %d, %s: %.2f s, %.2f s of CPU%n",
            what, round, order.get(i).name(), times.get(i).wall(), times.get(i).cpu());
      }
    }
    StringJoiner results = new StringJoiner("; ");
    for (Variant variant : variants.subList(1, variants.size())) {
      results.add(
          "%s %s, CPU %s"
              .formatted(variant.name(), ratio(variant, Times::wall), ratio(variant, Times::cpu)));
    }
    System.out.printf(
        "| %s, %.1f s and %.1f s of CPU, %d rounds %s | at most %s× | %s |%n",
        what,
        usual(Times::wall),
        usual(Times::cpu),
        rounds,
        inTurns ? "in turns" : "in a row",
        target,
        results);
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
    return "%.3f× (%.3f to %.3f)"
        .formatted(median(ratios), ratios[low], ratios[ratios.length - 1 - low]);
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private static List<Times> time(List<Variant> order, boolean inTurns)
      throws IOException, InterruptedException {
    for (Variant variant : order) {
      Files.deleteIfExists(variant.rows());
    }
    if (inTurns) {
      return Turns.time(order.stream().map(Variant::command).toList());
    }
    List<Times> times = new ArrayList<>();
    for (Variant variant : order) {
      times.add(Times.of(variant.command()));
    }
    return times;
  }
}
