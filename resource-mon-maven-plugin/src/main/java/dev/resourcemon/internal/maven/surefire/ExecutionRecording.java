package dev.resourcemon.internal.maven.surefire;

import dev.resourcemon.internal.death.HeapDumps;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.options.Modules;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.probe.os.Cgroup;
import dev.resourcemon.internal.probe.os.OtherFiles;
import dev.resourcemon.internal.sampler.Sampler;
import dev.resourcemon.internal.session.Execution;
import dev.resourcemon.internal.session.ExitStatus;
import dev.resourcemon.internal.session.Session;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** One run of a Surefire or Failsafe mojo, with the agent in its forks if they can take it. */
final class ExecutionRecording {
  private final SurefireMojo mojo;
  private final SurefireReports reports;
  private final JvmOptions jvmOptions;
  private final Options options;
  private final Log log;
  private @Nullable String obstacle;
  private @Nullable Execution execution;
  private @Nullable AgentFiles files;
  private @Nullable ArgLineChange argLine;
  private @Nullable Sampler sampler;

  ExecutionRecording(SurefireMojo mojo, Options options, Cgroup limits, Log log) {
    this.mojo = mojo;
    this.options = options;
    this.log = log;
    reports = new SurefireReports(mojo.reportsDirectory());
    jvmOptions = mojo.jvmOptions(options);
    obstacle = mojo.obstacle(jvmOptions);
  }

  void start(Session session, MavenProject project, ProbeChoice probes) {
    if (obstacle != null) {
      return;
    }
    try {
      Path output = Modules.outputDirectory(project);
      Execution added = session.addExecution(output, Modules.name(project), mojo.name());
      AgentFiles laidOut = new AgentFiles(output);
      files = laidOut;
      Properties settings = new Properties();
      settings.setProperty("spools", added.folder().toString());
      settings.setProperty("forking", forking());
      settings.setProperty(OtherFiles.OWN_FOLDER, output.toString());
      settings.setProperty(OtherFiles.REPORTS_FOLDER, mojo.reportsDirectory().toString());
      settings.setProperty(OtherFiles.MAVEN_TEMP_FOLDER, System.getProperty("java.io.tmpdir"));
      String forProbe = probes.addTo(settings, laidOut, jvmOptions, mojo.runtime());
      argLine = new ArgLineChange(mojo, laidOut.agent(settings) + forProbe);
      execution = added;
      sampler =
          session.startSampling(
              added, Sampling.settings(mojo, jvmOptions, options, probes.diskPath(), output));
    } catch (IOException e) {
      obstacle =
          "its files could not be written ("
              + e
              + "). Check that the disk is not full and that the folder is writable";
    }
  }

  /** The setting that makes Surefire start more than one fork, or else nothing. */
  private String forking() {
    if (mojo.setting("isReuseForks").equals("false")) {
      return "reuseForks=false";
    }
    if (mojo.setting("getForkMode").matches("(?i)always|pertest")) {
      return "forkMode=" + mojo.setting("getForkMode");
    }
    String count = mojo.setting("getForkCount");
    return count.matches("1?") ? "" : "forkCount=" + count;
  }

  /** Returns why tests ran without being recorded, or null if none did. */
  @Nullable String finish(ExitStatus exitStatus) {
    if (sampler != null) {
      sampler.stop(Sampling.failure(mojo));
    }
    if (execution != null) {
      HeapDumps.read(execution.folder(), log);
    }
    if (files != null) {
      files.delete();
    }
    if (argLine != null) {
      argLine.undo();
    }
    if ((execution != null && !execution.spools().isEmpty()) || !reports.exist()) {
      return null;
    }
    exitStatus.testsRan(reports.showFailure());
    if (obstacle != null) {
      return obstacle;
    }
    return jvmOptions.startsSecurityManager()
        ? "the fork's security policy does not let the agent start. Grant AllPermission to the jars under target/resource-mon"
        : "the fork could not start recording. Check that it may write under target/resource-mon, and that this version of Surefire is supported";
  }
}
