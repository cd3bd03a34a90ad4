package dev.resourcemon.internal.maven.report;

import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.analysis.SessionHistory;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowReader;
import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.destination.Destinations;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.profile.Profile;
import dev.resourcemon.internal.report.HtmlReport;
import dev.resourcemon.internal.report.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an active build shows at its end. One thread calls it at a time, and it never throws. */
public final class BuildReport {
  /** Without a page, only a profile looks at the costliest tests. */
  private static final int TESTS_WITHOUT_PAGE = 100;

  private final Options options;
  private final Log log;
  private final SummaryOutput summary;
  private final FindingsOutput findings;
  private final @Nullable Path page;
  private final @Nullable Path file;
  private final long pageTime;
  private final IgnoreRules ignored;

  private boolean profiled;

  /** Null once it has failed. */
  private @Nullable SessionDigest session;

  public BuildReport(Options options, IgnoreRules ignored, Log log) {
    this.ignored = ignored;
    this.options = options;
    this.log = log;
    summary = new SummaryOutput(options, log);
    boolean wanted = options.flag("resourceMon.report", true);
    page = wanted ? options.outputDirectory().resolve(HtmlReport.FILE_NAME) : null;
    pageTime = page == null ? 0 : page.toFile().lastModified();
    file = options.path(Destinations.FILE);
    findings = new FindingsOutput(options, log);
    session = new SessionDigest(ignored, wanted ? SessionDigest.MAX_TESTS : TESTS_WITHOUT_PAGE);
  }

  /** Sees each row of this build as it is delivered, from session_start to session_end. */
  public void accept(Row row) {
    profiled |= row.has(Column.PROFILED);
    try {
      if (session != null) {
        session.accept(row);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      giveUp(e);
    }
  }

  /** Called once, after session_end. */
  public void publish(List<Verdict> verdicts) {
    try {
      BuildProfile recordings = profiled ? new BuildProfile(options.session(), log) : null;
      if (session != null) {
        Profile profile = recordings == null ? null : recordings.read(session);
        if (page != null || summary.isWanted()) {
          show(session, recordings, profile);
        }
        findings.publish(session, profile, verdicts);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      giveUp(e);
    }
  }

  private void show(
      SessionDigest recorded, @Nullable BuildProfile recordings, @Nullable Profile profile) {
    List<String> lines = Summary.lines(recorded, profile);
    String next =
        recordings != null
            ? recordings.whereKept()
            : recorded.findings().isEmpty()
                ? null
                : new ProfileCommand(options.session(), options).forFindings(recorded.findings());
    if (next != null) {
      lines.add(next);
    }
    summary.show(lines, writePage(recorded, profile));
  }

  private @Nullable Path writePage(SessionDigest recorded, @Nullable Profile profile) {
    try {
      if (page != null && !refreshHistory(page, profile)) {
        HtmlReport.write(Collections.singletonList(recorded), 0, profile, page);
      }
      return page;
    } catch (IOException e) {
      log.warn(
          "Cannot write "
              + page
              + " ("
              + e
              + "), so this build has no report. Make the folder writable, or set"
              + " resourceMon.report=false.");
      return null;
    }
  }

  /**
   * A page written while this build ran is the report goal's, as in {@code mvn verify
   * resource-mon:report}. It keeps its trends, and gains the end of this session.
   */
  private boolean refreshHistory(Path written, @Nullable Profile profile) throws IOException {
    long time = written.toFile().lastModified();
    if (file == null || time == 0 || time == pageTime) {
      return false;
    }
    SessionHistory history = new SessionHistory(ignored);
    RowReader.read(file, log, history::accept);
    if (history.sessions().isEmpty()) {
      return false;
    }
    HtmlReport.write(history.sessions(), history.dropped(), profile, written);
    return true;
  }

  private void giveUp(Throwable cause) {
    session = null;
    log.warn(
        "This build has no summary, report or findings.json, because of "
            + cause
            + ". Its rows are not affected; resource-mon:report can show them from a file.");
  }
}
