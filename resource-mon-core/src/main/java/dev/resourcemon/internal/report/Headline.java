package dev.resourcemon.internal.report;

import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.analysis.TimeSplit;
import dev.resourcemon.internal.analysis.Totals;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The summary's first line: the totals, and where the forks' time went. */
final class Headline {
  private Headline() {}

  static String of(SessionDigest session) {
    return totals(session.totals()) + split(session.split(), session.isProfiled());
  }

  private static String totals(Totals totals) {
    if (totals.rows() == 0) {
      return "No test was recorded.";
    }
    StringBuilder line = new StringBuilder(Formats.count(totals.rows() - totals.reruns(), "test"));
    if (totals.reruns() > 0) {
      line.append(" and ").append(Formats.count(totals.reruns(), "rerun"));
    }
    boolean timed = !Double.isNaN(totals.seconds());
    if (timed) {
      line.append(" took ").append(Formats.seconds(totals.seconds()));
    }
    if (!Double.isNaN(totals.allocated())) {
      line.append(timed ? " and" : "").append(" allocated ");
      line.append(Formats.bytes((long) totals.allocated()));
    }
    List<String> outcomes = new ArrayList<>();
    if (totals.failed() > 0) {
      outcomes.add(totals.failed() + " failed");
    }
    if (totals.crashed() > 0) {
      outcomes.add(totals.crashed() + " crashed");
    }
    if (totals.skipped() > 0) {
      outcomes.add(totals.skipped() + " skipped");
    }
    return line + (outcomes.isEmpty() ? "." : " (" + String.join(", ", outcomes) + ").");
  }

  /** The largest parts first, less those that round to nothing beside the whole. */
  private static String split(TimeSplit split, boolean profiled) {
    if (split.forks() == 0) {
      return "";
    }
    List<Map.Entry<String, Double>> parts = new ArrayList<>(split.parts().entrySet());
    parts.sort((one, other) -> Double.compare(other.getValue(), one.getValue()));
    String forks =
        split.forks() == 1
            ? " The fork ran "
            : " " + Formats.count(split.forks(), "fork") + " ran ";
    StringJoiner text = new StringJoiner(", ", forks + Formats.seconds(split.life()) + ": ", ".");
    for (Map.Entry<String, Double> part : parts) {
      if (part.getValue() >= split.life() / 100) {
        boolean hasCollections = profiled && part.getKey().equals("between tests");
        text.add(
            part.getKey()
                + (hasCollections ? " and profiling " : " ")
                + Formats.seconds(part.getValue()));
      }
    }
    return text.toString();
  }
}
