package dev.resourcemon.internal.maven.extension;

import dev.resourcemon.internal.delivery.file.RowsFile;
import dev.resourcemon.internal.delivery.undelivered.CleanBackup;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowEncoder;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.destination.Destinations;
import dev.resourcemon.internal.maven.destination.OwnRows;
import dev.resourcemon.internal.maven.options.IgnoreOptions;
import dev.resourcemon.internal.maven.options.Modules;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.maven.report.BuildReport;
import dev.resourcemon.internal.session.LeftDumps;
import dev.resourcemon.internal.session.Recovery;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.jspecify.annotations.Nullable;

/** The work of the recover goal: delivers and reports each session that a killed build has left. */
public final class RecoveryRun {
  /** A build that has just been signalled, or its fork, may need this long to end. */
  private static final long WAIT_MILLIS = 10_000;

  private static final long PAUSE_MILLIS = 250;

  private final MavenSession maven;
  private final Options options;
  private final Log log;
  private @Nullable BuildReport report;
  private @Nullable RowsFile ownRows;
  private final RowEncoder encoder = new RowEncoder();
  private final List<BuildReport> reports = new ArrayList<>();

  public RecoveryRun(MavenSession maven, Options options, Log log) {
    this.maven = maven;
    this.options = options;
    this.log = log;
  }

  static boolean isAskedFor(MavenSession maven) {
    for (String goal : maven.getGoals()) {
      boolean ours = goal.startsWith("resource-mon:") || goal.startsWith(Options.PLUGIN_KEY + ":");
      if (ours && (goal.endsWith(":recover") || goal.contains(":recover@"))) {
        return true;
      }
    }
    return false;
  }

  static Set<Path> directories(MavenSession maven) {
    Set<Path> directories = new LinkedHashSet<>();
    for (MavenProject project : maven.getAllProjects()) {
      directories.add(Modules.outputDirectory(project));
    }
    return directories;
  }

  public void run(SettingsDecrypter decrypter) {
    BuildRecording recording = BuildRecording.of(maven);
    String ownId = recording == null ? "" : recording.sessionId();
    if (!Destinations.isConfigured(options)) {
      LeftDumps.readAndDelete(directories(maven), ownId, log);
      if (directories(maven).stream().allMatch(each -> Recovery.leftIn(each, ownId).isEmpty())) {
        log.info("nothing to recover: no build has left rows behind.");
      } else {
        log.warn(
            "a killed build has left rows, but there is nowhere to send them, so they stay. Set TINYBIRD_WRITE_TOKEN, tinybird.serverId or tinybird.file, as for that build.");
      }
      return;
    }
    BuildDelivery delivery = new BuildDelivery(maven, options, decrypter, new CleanBackup(), log);
    boolean running = awaitOthers(ownId);
    LeftDumps.readAndDelete(directories(maven), ownId, log);
    try {
      Recovery.run(directories(maven), ownId, delivery.get(), this::observe, log);
    } finally {
      discardDraft();
      delivery.close();
    }
    reports.forEach(each -> each.publish(Collections.emptyList()));
    if (running) {
      log.warn(
          "a build or one of its forks is still running, so its rows are left alone. Run this goal again when it has ended.");
    } else if (reports.isEmpty()) {
      log.info("nothing to recover: no build has left rows behind.");
    }
  }

  /** Returns whether one still runs. */
  private boolean awaitOthers(String ownId) {
    try {
      for (long waited = 0; waited < WAIT_MILLIS && anyRuns(ownId); waited += PAUSE_MILLIS) {
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return anyRuns(ownId);
  }

  private boolean anyRuns(String ownId) {
    return directories(maven).stream().anyMatch(each -> Recovery.isInUse(each, ownId));
  }

  /** One is left where a session could not be read to its end. */
  private void discardDraft() {
    if (ownRows != null) {
      ownRows.discard();
    }
  }

  private void observe(Row row) {
    if (Row.SESSION_START.equals(row.text(Column.EVENT_TYPE))) {
      report = new BuildReport(options, IgnoreOptions.withBudgets(maven, options), log);
      discardDraft();
      ownRows = OwnRows.open(options, String.valueOf(row.text(Column.SESSION_ID)), log);
    }
    if (ownRows != null) {
      ownRows.add(encoder.encode(row));
      if (Row.SESSION_END.equals(row.text(Column.EVENT_TYPE))) {
        ownRows.publish();
      }
    }
    if (report != null) {
      report.accept(row);
      if (Row.SESSION_END.equals(row.text(Column.EVENT_TYPE))) {
        reports.add(report);
      }
    }
  }
}
