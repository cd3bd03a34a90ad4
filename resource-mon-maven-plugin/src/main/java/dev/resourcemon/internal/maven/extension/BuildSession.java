package dev.resourcemon.internal.maven.extension;

import dev.resourcemon.internal.delivery.file.RowsFile;
import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.destination.OwnRows;
import dev.resourcemon.internal.maven.options.IgnoreOptions;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.maven.report.BuildReport;
import dev.resourcemon.internal.maven.surefire.ModuleRecording;
import dev.resourcemon.internal.session.Recovery;
import dev.resourcemon.internal.session.Session;
import dev.resourcemon.internal.session.SessionRows;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.maven.execution.MavenSession;
import org.jspecify.annotations.Nullable;

/**
 * The session of an active build. It begins with the first tests, so {@code mvn compile} has none.
 */
final class BuildSession {
  private final String id = UUID.randomUUID().toString();
  private final MavenSession maven;
  private final ActiveModules modules;
  private final Options options;
  private final BuildDelivery delivery;
  private final Log log;
  private volatile @Nullable Session session;
  private @Nullable BuildReport report;
  private volatile @Nullable RowsFile ownRows;
  private final AtomicBoolean cancelled = new AtomicBoolean();

  BuildSession(
      MavenSession maven, ActiveModules modules, Options options, BuildDelivery delivery, Log log) {
    this.maven = maven;
    this.modules = modules;
    this.options = options;
    this.delivery = delivery;
    this.log = log;
    // Now, because this build may begin with clean.
    delivery.recover(id);
  }

  String id() {
    return id;
  }

  @Nullable Session ifStarted() {
    return session;
  }

  synchronized Session start(ModuleRecording first) {
    Session current = session;
    if (current == null) {
      SessionRows rows =
          first.describeSession(
              id,
              maven.getStartTime().toInstant().toEpochMilli(),
              maven.getSystemProperties().getProperty("maven.version", ""));
      BuildReport observer =
          new BuildReport(options, IgnoreOptions.withBudgets(maven, options), log);
      report = observer;
      deleteDraftsOfKilledBuilds();
      RowsFile copy = OwnRows.open(options, id, log);
      ownRows = copy;
      current =
          new Session(
              rows, delivery.get(), observer::accept, copy == null ? line -> {} : copy::add, log);
      session = current;
    }
    return current;
  }

  private void deleteDraftsOfKilledBuilds() {
    List<Path> drafts = RowsFile.draftsIn(options.outputDirectory());
    if (!drafts.isEmpty()
        && RecoveryRun.directories(maven).stream().noneMatch(each -> Recovery.isInUse(each, id))) {
      drafts.forEach(Folders::delete);
    }
  }

  void beforeClean(CleanRun clean) {
    RowsFile copy = ownRows;
    if (copy != null && clean.reaches(options.outputDirectory())) {
      copy.vacate();
    }
  }

  /** Takes no lock, since the build's own thread may be in the middle of a delivery. */
  void cancel(long deliveryMillis) {
    if (!cancelled.getAndSet(true)) {
      delivery.get().hurry(deliveryMillis);
    }
    Session current = session;
    if (current != null) {
      current.cancel();
    }
  }

  /** A command that was meant to test has a session even if no test came to run. */
  synchronized void end(boolean meantToTest) {
    boolean failed = maven.getResult().hasExceptions();
    boolean withheld =
        meantToTest
            && !failed
            && modules.all().stream().anyMatch(ModuleRecording::testsWereWithheld);
    try {
      Session current = meantToTest && !withheld ? start(modules.all().iterator().next()) : session;
      if (current != null) {
        if (withheld) {
          current.exitStatus().testsWithheld();
        }
        current.end(failed);
        if (ownRows != null) {
          ownRows.publish();
        }
      }
      // Again, for a killed build whose fork was still alive when this one began.
      if (!cancelled.get()) {
        delivery.recover(id);
      }
    } finally {
      if (ownRows != null) {
        ownRows.discard();
      }
      delivery.close();
    }
  }

  synchronized void publishReport(List<Verdict> verdicts) {
    if (report != null) {
      report.publish(verdicts);
    }
  }
}
