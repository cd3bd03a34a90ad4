package dev.resourcemon.internal.maven.mojo;

import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.extension.BuildRecording;
import dev.resourcemon.internal.maven.extension.FaultBarrier;
import dev.resourcemon.internal.maven.options.MavenLog;
import dev.resourcemon.internal.maven.options.Options;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/**
 * Sends the rows of this module's tests to Tinybird, if TINYBIRD_WRITE_TOKEN is set, or else
 * appends them to a file. The extension binds this goal by itself. It never fails the build.
 */
@Mojo(name = "deliver", defaultPhase = LifecyclePhase.POST_INTEGRATION_TEST, threadSafe = true)
@SuppressWarnings("UnusedVariable") // Read through Options.
public final class DeliverMojo extends SendingMojo {

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  /** Has Tinybird acknowledge each write before it answers. */
  @Parameter(property = "tinybird.wait", defaultValue = "false")
  private String wait;

  /** auto reads the kernel's files on Linux and uses OSHI elsewhere; oshi uses OSHI everywhere. */
  @Parameter(property = "resourceMon.probe", defaultValue = "auto")
  private String probe;

  /** A path on the volume that is measured. The default is the module's build directory. */
  @Parameter(property = "resourceMon.diskPath")
  private String diskPath;

  /** Ends the build with a summary in the log. */
  @Parameter(property = "resourceMon.summary", defaultValue = "true")
  private String summary;

  /** Appends the summary to GITHUB_STEP_SUMMARY. The default is the value of summary. */
  @Parameter(property = "resourceMon.stepSummary")
  private String stepSummary;

  /** Writes target/resource-mon/report.html at the end of the build. */
  @Parameter(property = "resourceMon.report", defaultValue = "true")
  private String report;

  /** Logs where a test or a fixture is that has run for this long, such as 90s or 5min; or off. */
  @Parameter(property = "resourceMon.stuckAfter", defaultValue = "5min")
  private String stuckAfter;

  /** Runs Flight Recorder in the forks, to say which line and field is behind each finding. */
  @Parameter(property = "resourceMon.profile", defaultValue = "false")
  private String profile;

  /** When a fork collects its heap between classes to measure kept memory: auto, always or off. */
  @Parameter(property = "resourceMon.collect", defaultValue = "auto")
  private String collect;

  /** Dumps the heap of a fork that runs out of it, says what holds it, and deletes the dump. */
  @Parameter(property = "resourceMon.heapDump", defaultValue = "true")
  private String heapDump;

  /** Stores the tests' display names, which can hold their arguments. */
  @Parameter(property = "resourceMon.displayNames", defaultValue = "true")
  private String displayNames;

  /** On GitHub Actions, puts the gate's failures and the faults on the tests' source files. */
  @Parameter(property = "resourceMon.annotations", defaultValue = "true")
  private String annotations;

  @Override
  public void execute() {
    BuildRecording recording = BuildRecording.of(session);
    if (recording != null && recording.hasExtension(project)) {
      FaultBarrier.run(recording.log(), () -> recording.deliver(project));
      return;
    }
    Log log = MavenLog.of(this);
    if (!isDisabled(new Options(session, project, log))) {
      log.warn(
          "no tests were recorded, because the extension is not loaded. Add <extensions>true</extensions> to the "
              + Options.ARTIFACT_ID
              + " block in the POM.");
    }
  }
}
