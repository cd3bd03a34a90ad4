package dev.resourcemon.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.analysis.Entry;
import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.analysis.TestRun;
import dev.resourcemon.internal.analysis.TimeSplit;
import dev.resourcemon.internal.analysis.Totals;
import dev.resourcemon.internal.catalog.Weight;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.profile.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A session in a few lines of plain text. */
public final class Summary {
  /** With the totals, the report's path, the destination's own line and a hint, at most 20. */
  private static final int FINDING_LINES = 16;

  /** So that a healthy build takes a dozen. */
  private static final int RANKING_LINES = 9;

  private static final int LINES_PER_FAULT = 4;
  private static final int LINES_PER_RANKING = 3;

  private Summary() {}

  /** The totals, and then a line for each of the worst tests and classes. */
  public static List<String> lines(SessionDigest session) {
    return lines(session, null);
  }

  /** With a profile, each line is followed by its causes. */
  public static List<String> lines(SessionDigest session, @Nullable Profile profile) {
    List<Listing> findings = session.findings();
    int[] shown = share(findings);
    List<String[]> table = new ArrayList<>();
    int titleWidth = 0;
    int amountWidth = 0;
    for (int i = 0; i < shown.length; i++) {
      Listing finding = findings.get(i);
      for (int rank = 0; rank < shown[i]; rank++) {
        Entry entry = finding.entries().get(rank);
        String title = rank == 0 ? finding.kind().title() : "";
        String amount = entry.amount;
        String subject = subject(entry, session.totals());
        long unlisted = finding.count() - shown[i];
        if (rank == shown[i] - 1 && unlisted > 0 && finding.kind().isFault()) {
          subject += ", and " + unlisted + " more";
        }
        table.add(new String[] {title, amount, Formats.oneLine(subject)});
        if (profile != null) {
          for (String cause : profile.causes(finding.kind(), entry)) {
            table.add(new String[] {"", "", "  " + Formats.oneLine(cause)});
          }
        }
        titleWidth = Math.max(titleWidth, title.length());
        amountWidth = Math.max(amountWidth, amount.length());
      }
    }
    List<String> lines = new ArrayList<>();
    lines.add(headline(session.totals()) + split(session.split(), session.isProfiled()));
    for (String[] cells : table) {
      StringBuilder line = new StringBuilder(cells[0]);
      while (line.length() < titleWidth + 2 + amountWidth - cells[1].length()) {
        line.append(' ');
      }
      lines.add(line.append(cells[1]).append("  ").append(cells[2]).toString());
    }
    return lines;
  }

  /**
   * Adds the lines to a GitHub step summary, as a code block so that names stay text. No name can
   * close the block: that takes a line with nothing but backticks.
   */
  public static void appendAsMarkdown(List<String> lines, Path file) throws IOException {
    StringBuilder markdown = new StringBuilder("\n### resource-mon\n\n```text\n");
    for (String line : lines) {
      markdown.append(Formats.oneLine(line)).append('\n');
    }
    byte[] bytes = markdown.append("```\n").toString().getBytes(UTF_8);
    Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private static String headline(Totals totals) {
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

  /**
   * Each finding gets a line, then the faults get theirs, and the rankings share the rest in
   * rounds.
   */
  private static int[] share(List<Listing> findings) {
    int[] shown = new int[findings.size()];
    int left = FINDING_LINES;
    int rankingsLeft = RANKING_LINES;
    for (int round = 0; round < LINES_PER_FAULT + LINES_PER_RANKING - 1; round++) {
      for (int i = 0; i < shown.length && left > 0; i++) {
        Listing finding = findings.get(i);
        boolean fault = finding.kind().isFault();
        boolean due =
            round == 0
                || (fault
                    ? round < LINES_PER_FAULT
                    : round >= LINES_PER_FAULT
                        && finding.kind().definition().weight == Weight.RANKING);
        if (due && finding.entries().size() > shown[i] && (fault || rankingsLeft > 0)) {
          shown[i]++;
          left--;
          rankingsLeft -= fault ? 0 : 1;
        }
      }
    }
    return shown;
  }

  private static String subject(Entry entry, Totals totals) {
    StringBuilder subject = new StringBuilder(entry.subject);
    TestRun test = entry.test;
    if (!entry.displayName().isEmpty()) {
      subject.append(" \"").append(entry.displayName()).append('"');
    }
    if (test != null && totals.hasSeveralModules()) {
      subject.append(" in ").append(test.module.substring(test.module.indexOf(':') + 1));
    }
    if (test != null && test.attempt > 1 && entry.blames == Entry.Blames.TEST) {
      subject.append(", attempt ").append(test.attempt);
    }
    return entry.note.isEmpty() ? subject.toString() : subject + " (" + entry.note + ")";
  }
}
