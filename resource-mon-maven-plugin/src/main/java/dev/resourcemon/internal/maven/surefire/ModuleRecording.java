package dev.resourcemon.internal.maven.surefire;

import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.probe.os.Cgroup;
import dev.resourcemon.internal.probe.os.Disk;
import dev.resourcemon.internal.session.ExitStatus;
import dev.resourcemon.internal.session.Session;
import dev.resourcemon.internal.session.SessionRows;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Records one module's test executions, and says when that is not possible. */
public final class ModuleRecording {
  private final MavenProject project;
  private final Options options;
  private final Cgroup limits;
  private final Log log;
  private final ProbeChoice probes;
  private final @Nullable ProfilerOptions profiling;
  private volatile @Nullable ExecutionRecording running;
  private volatile @Nullable String whyUnrecorded;
  private volatile boolean sawMojo;

  public ModuleRecording(MavenProject project, Options options, Cgroup limits, Log log) {
    this.project = project;
    this.options = options;
    this.limits = limits;
    this.log = log;
    profiling = options.flag("resourceMon.profile", false) ? new ProfilerOptions(project) : null;
    probes = new ProbeChoice(project, options, limits, profiling, log);
  }

  public MavenProject project() {
    return project;
  }

  public SessionRows describeSession(String sessionId, long millis, String mavenVersion) {
    Disk disk = new Disk(probes.diskPath().toFile());
    SessionRows rows =
        SessionRows.describe(sessionId, millis, mavenVersion, disk, limits, options::environment);
    return profiling == null ? rows : rows.profiled();
  }

  public void beforeTests(Session session, SurefireMojo mojo) {
    // A jar both in .mvn/extensions.xml and on Maven's class path hears each mojo twice.
    if (running != null) {
      return;
    }
    sawMojo = true;
    ExecutionRecording execution = new ExecutionRecording(mojo, options, limits, log);
    running = execution;
    execution.start(session, project, probes);
  }

  /** Warns only now, so that a module with no tests stays quiet. */
  public void afterTests(ExitStatus exitStatus) {
    ExecutionRecording finished = running;
    running = null;
    String why = finished == null ? null : finished.finish(exitStatus);
    if (why != null) {
      whyUnrecorded = why;
      log.warn("tests ran without being recorded, because " + why + ".");
    }
  }

  public boolean isRunningTests() {
    return running != null;
  }

  /** Why tests of the module ran in this build without being recorded, or null if none did. */
  public @Nullable String whyUnrecorded() {
    return whyUnrecorded;
  }

  /** After a build that passed the test phase: whether a cache, say, stood in for Surefire. */
  public boolean testsWereWithheld() {
    return !sawMojo && SurefireMojo.isBoundIn(project);
  }
}
