package dev.resourcemon.internal.report;

import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.analysis.NextRun;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Weight;
import java.util.List;

/** Shares the summary's few lines among the findings. */
final class SummaryRoom {
  /** With the destination's line, the totals, a command and the report's path, 20. */
  private static final int LINES = 16;

  /**
   * With the destination's line, the totals and the report's path, 6. A command takes one of them.
   */
  private static final int HEALTHY_LINES = 3;

  private static final int LINES_FOR_RANKINGS = 5;
  private static final int ENTRIES_OF_A_FAULT = 4;
  private static final int ENTRIES_OF_A_RANKING = 3;

  private final List<Listing> findings;
  private final int[] shown;
  private int left;

  private SummaryRoom(List<Listing> findings, int lines) {
    this.findings = findings;
    shown = new int[findings.size()];
    left = lines;
  }

  /** How many entries of each finding are shown. Whoever asks for a profile wants the rankings. */
  static int[] share(List<Listing> findings, boolean profiled) {
    long pressing = findings.stream().filter(Listing::isPressing).count();
    int healthy = HEALTHY_LINES - (NextRun.among(findings) == null ? 0 : 1);
    // Each takes a line and one of advice. If not all fit, one line names those that do not.
    int lines = pressing == 0 && !profiled ? healthy : 2 * pressing > LINES ? LINES - 1 : LINES;
    SummaryRoom room = new SummaryRoom(findings, lines);
    for (int round = 0; round < ENTRIES_OF_A_FAULT; round++) {
      room.give(true, round);
    }
    room.left = profiled ? room.left : Math.min(room.left, LINES_FOR_RANKINGS);
    for (int round = 0; round < ENTRIES_OF_A_RANKING; round++) {
      room.give(false, round);
    }
    return room.shown;
  }

  private void give(boolean pressing, int round) {
    for (int i = 0; i < shown.length; i++) {
      Listing finding = findings.get(i);
      int lines = pressing && round == 0 ? 2 : 1;
      boolean isNote = finding.kind().definition().weight == Weight.NOTE;
      boolean wantsOne = round == 0 || !isNote || (pressing && finding.kind() != Finding.HEADROOM);
      if (finding.isPressing() == pressing
          && wantsOne
          && shown[i] == round
          && finding.entries().size() > round
          && left >= lines) {
        shown[i]++;
        left -= lines;
      }
    }
  }
}
