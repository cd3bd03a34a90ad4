package dev.resourcemon.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.analysis.Entry;
import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.analysis.TestRun;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.profile.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A session in a few lines of plain text. */
public final class Summary {
  private static final String ADVICE = "  Fix: ";

  private final SessionDigest session;
  private final @Nullable Profile profile;

  /** A title, an amount and a subject; or one cell, for a line that is not in the columns. */
  private final List<String[]> table = new ArrayList<>();

  private Summary(SessionDigest session, @Nullable Profile profile) {
    this.session = session;
    this.profile = profile;
  }

  /** The totals, and then a line for each of the worst tests and classes. */
  public static List<String> lines(SessionDigest session) {
    return lines(session, null);
  }

  /** With a profile, each line is followed by its causes. */
  public static List<String> lines(SessionDigest session, @Nullable Profile profile) {
    Summary summary = new Summary(session, profile);
    List<Listing> findings = session.findings();
    int[] shown = SummaryRoom.share(findings, session.isProfiled());
    StringJoiner leftOut = new StringJoiner(", ", "Also in the report: ", ".").setEmptyValue("");
    for (int i = 0; i < shown.length; i++) {
      summary.add(findings.get(i), shown[i]);
      if (shown[i] == 0 && findings.get(i).isPressing()) {
        leftOut.add(findings.get(i).kind().title());
      }
    }
    if (leftOut.length() > 0) {
      summary.table.add(new String[] {leftOut.toString()});
    }
    return summary.aligned();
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

  private void add(Listing finding, int shown) {
    for (int rank = 0; rank < shown; rank++) {
      Entry entry = finding.entries().get(rank);
      long unlisted = rank == shown - 1 && finding.kind().isFault() ? finding.count() - shown : 0;
      String subject = subject(entry) + (unlisted > 0 ? ", and " + unlisted + " more" : "");
      table.add(new String[] {rank == 0 ? finding.kind().title() : "", entry.amount, subject});
      if (profile != null) {
        for (String cause : profile.causes(finding.kind(), entry)) {
          table.add(new String[] {"", "", "  " + cause});
        }
      }
    }
    if (shown > 0 && finding.isPressing()) {
      table.add(new String[] {ADVICE + finding.advice()});
    }
  }

  private String subject(Entry entry) {
    StringBuilder subject = new StringBuilder(entry.subject);
    TestRun test = entry.test;
    if (!entry.displayName().isEmpty()) {
      subject.append(" \"").append(entry.displayName()).append('"');
    }
    if (test != null && session.totals().hasSeveralModules()) {
      subject.append(" in ").append(test.module.substring(test.module.indexOf(':') + 1));
    }
    if (test != null && test.attempt > 1 && entry.blames == Entry.Blames.TEST) {
      subject.append(", attempt ").append(test.attempt);
    }
    return entry.note.isEmpty() ? subject.toString() : subject + " (" + entry.note + ")";
  }

  private List<String> aligned() {
    int titleWidth = 0;
    int amountWidth = 0;
    for (String[] cells : table) {
      titleWidth = cells.length == 1 ? titleWidth : Math.max(titleWidth, cells[0].length());
      amountWidth = cells.length == 1 ? amountWidth : Math.max(amountWidth, cells[1].length());
    }
    List<String> lines = new ArrayList<>();
    lines.add(Headline.of(session));
    for (String[] cells : table) {
      StringBuilder line = new StringBuilder(cells[0]);
      if (cells.length > 1) {
        while (line.length() < titleWidth + 2 + amountWidth - cells[1].length()) {
          line.append(' ');
        }
        line.append(cells[1]).append("  ").append(withoutCommonPackage(cells[2]));
      }
      lines.add(Formats.oneLine(line.toString()));
    }
    return lines;
  }

  /** A package of one word saves too little to be worth the doubt. */
  private String withoutCommonPackage(String text) {
    String common = session.totals().commonPackage();
    return common.indexOf('.') == common.length() - 1
        ? text
        : text.replaceAll("(?<![\\w./])" + Pattern.quote(common), "");
  }
}
