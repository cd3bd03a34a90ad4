package dev.resourcemon.internal.maven.mojo;

import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.analysis.SessionHistory;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.RowReader;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.destination.Destinations;
import dev.resourcemon.internal.maven.extension.BuildRecording;
import dev.resourcemon.internal.maven.extension.FaultBarrier;
import dev.resourcemon.internal.maven.options.IgnoreOptions;
import dev.resourcemon.internal.maven.options.MavenLog;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.maven.report.SummaryOutput;
import dev.resourcemon.internal.report.HtmlReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Writes target/resource-mon/report.html from an NDJSON file of resource-mon or
 * pytest-resource-mon, and prints the summary of its latest session. Needs no project.
 */
@Mojo(name = "report", requiresProject = false, aggregator = true, threadSafe = true)
public final class ReportMojo extends BaseMojo {

  /** The NDJSON file to read, relative to where mvn started. It may be gzipped. */
  @Parameter(property = "tinybird.file")
  @Nullable String file;

  /** Whether to print the summary. The default is true. */
  @Parameter(property = "resourceMon.summary")
  @Nullable String summary;

  /** Whether to add the summary to GITHUB_STEP_SUMMARY. The default is the value of summary. */
  @Parameter(property = "resourceMon.stepSummary")
  @Nullable String stepSummary;

  @Override
  public void execute() throws MojoFailureException {
    Log log = MavenLog.of(this);
    Options options = optionsOf(session.getCurrentProject(), log);
    if (isDisabled(options)) {
      log.info("No report is written, because tinybird.disable is set.");
      return;
    }
    Path rows = options.path(Destinations.FILE);
    if (rows == null) {
      throw new MojoFailureException(
          "There is no file to report on. Name one with -Dtinybird.file=FILE.");
    }
    String thisBuild = deliverThisBuild(log);
    SessionHistory history = read(rows, IgnoreOptions.withBudgets(session, options), log);
    List<SessionDigest> sessions = history.sessions();
    if (sessions.isEmpty()) {
      throw new MojoFailureException(
          rows + " has no test rows, so there is nothing to report. Record a build into it first.");
    }
    Path page = options.outputDirectory().resolve(HtmlReport.FILE_NAME);
    try {
      HtmlReport.write(sessions, history.dropped(), page);
    } catch (IOException e) {
      throw new MojoFailureException(
          "Cannot write " + page + " (" + e + "). Make the folder writable.", e);
    }
    SessionDigest latest = sessions.get(sessions.size() - 1);
    // A build that ran tests prints its own summary when it ends.
    if (thisBuild == null || !thisBuild.equals(latest.facts().text(Column.SESSION_ID))) {
      SummaryOutput output = new SummaryOutput(options, log);
      long all = sessions.size() + history.dropped();
      if (all > 1 && output.isLogged()) {
        log.info("The latest of " + Formats.count(all, "session") + " in " + rows + ":");
      }
      output.show(latest, page);
      if (!output.isLogged()) {
        log.info("Report: " + page);
      }
    }
  }

  /** After {@code mvn test} the rows are not in the file yet. Returns their session's id. */
  private @Nullable String deliverThisBuild(Log log) {
    BuildRecording recording = BuildRecording.of(session);
    if (recording == null) {
      return null;
    }
    FaultBarrier.run(log, () -> session.getProjects().forEach(recording::deliver));
    return recording.sessionId();
  }

  private static SessionHistory read(Path rows, IgnoreRules ignored, Log log)
      throws MojoFailureException {
    SessionHistory history = new SessionHistory(ignored);
    try {
      RowReader.read(rows, log, history::accept);
    } catch (IOException e) {
      // With no cause, which Maven would append to a message that already has it.
      throw new MojoFailureException(Formats.oneLine(String.valueOf(e.getMessage())));
    }
    return history;
  }
}
