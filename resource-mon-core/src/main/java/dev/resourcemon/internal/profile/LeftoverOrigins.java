package dev.resourcemon.internal.profile;

import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The lines that made the descriptors, files and direct buffers that one class has left. */
final class LeftoverOrigins {
  private static final int MOST_LINES = 3;

  /** Less than this share of a finding's bytes would not explain it. */
  private static final double LEAST_SHARE = 0.1;

  private final Weights descriptors = new Weights();
  private final Weights files = new Weights();
  private final Weights buffers = new Weights();

  void add(Leftover left, CallStack origin) {
    if (left.kind.equals(Leftover.DESCRIPTOR)) {
      descriptors.add(origin, left.name, 1);
    } else if (left.kind.equals(Leftover.BUFFER)) {
      buffers.add(origin, "", (double) left.bytes);
    } else if (left.kind.equals(Leftover.FILE)) {
      files.add(origin, left.name, (double) left.bytes);
    }
  }

  List<String> descriptorCauses(Predicate<String> counts) {
    Weights counted = new Weights();
    for (Weights.Sum each : descriptors.all()) {
      if (counts.test(each.what)) {
        counted.add(each.stack, each.what, each.weight);
      }
    }
    if (counted.samples == 0) {
      return Collections.singletonList(
          "no line: native code opened it, or this JDK did not let the profiler see it");
    }
    return lines(
        counted.ranked(sum -> sum.stack.place(true)),
        0,
        site -> Math.round(site.weight) + " opened " + site.what);
  }

  /** Empty if the buffers that stayed are too few to explain that many bytes. */
  List<String> bufferCauses(double bytes) {
    return buffers.total < LEAST_SHARE * bytes
        ? Collections.emptyList()
        : lines(
            buffers.ranked(sum -> sum.stack.place(true)),
            LEAST_SHARE * buffers.total,
            site ->
                size(site.weight)
                    + " in "
                    + Formats.count(site.samples, "direct buffer")
                    + " allocated "
                    + site.what);
  }

  /** Empty if the files that stayed are too small to explain that many bytes. */
  List<String> fileCauses(double bytes) {
    if (files.total < LEAST_SHARE * bytes) {
      return Collections.emptyList();
    }
    List<Weights.Sum> largest = files.ranked(sum -> sum.what);
    List<String> lines =
        lines(
            largest,
            LEAST_SHARE * largest.get(0).weight,
            file -> size(file.weight) + " in " + path(file) + ", made " + file.stack.place(true));
    List<Weights.Sum> rest = largest.subList(lines.size(), largest.size());
    double restBytes = rest.stream().mapToDouble(file -> file.weight).sum();
    if (restBytes >= LEAST_SHARE * files.total) {
      lines.add(size(restBytes) + " in " + Formats.count(rest.size(), "more file"));
    }
    return lines;
  }

  /** The first is always shown. */
  private static List<String> lines(
      List<Weights.Sum> ranked, double leastWeight, Function<Weights.Sum, String> words) {
    List<String> lines = new ArrayList<>();
    for (Weights.Sum each : ranked) {
      if (lines.isEmpty() || (lines.size() < MOST_LINES && each.weight >= leastWeight)) {
        lines.add(words.apply(each));
      }
    }
    return lines;
  }

  private static String path(Weights.Sum file) {
    return Formats.oneLine(file.what.startsWith("./") ? file.what.substring(2) : file.what);
  }

  private static String size(double bytes) {
    return Formats.bytes(Math.round(bytes));
  }
}
