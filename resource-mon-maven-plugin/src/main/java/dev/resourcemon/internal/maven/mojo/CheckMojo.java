package dev.resourcemon.internal.maven.mojo;

import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.gate.Budget;
import dev.resourcemon.internal.gate.Comparison;
import dev.resourcemon.internal.gate.Gate;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.check.CheckConfiguration;
import dev.resourcemon.internal.maven.check.EmptyCheckPolicy;
import dev.resourcemon.internal.maven.check.SharedBaseline;
import dev.resourcemon.internal.maven.extension.BuildRecording;
import dev.resourcemon.internal.maven.options.IgnoreOptions;
import dev.resourcemon.internal.maven.options.MavenLog;
import dev.resourcemon.internal.maven.options.Modules;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.maven.report.ProfileCommand;
import dev.resourcemon.internal.session.Replay;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Fails the build if a test of this module went over a budget, or costs much more than in a
 * baseline. It judges the tests of the same build: bind it, or run mvn verify resource-mon:check.
 */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends BaseMojo {

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  /**
   * A list of budget elements. Each may have tests (patterns such as com.acme.* or CartTest#adds),
   * and limits. For a test: duration, cpu and beforeTest (such as 2s), allocation (such as 500MB),
   * leakedThreads and leakedDescriptors. For a class: classSetUp, classTearDown,
   * classLeakedThreads, classLeakedDescriptors, classLeakedProcesses, keptHeap, keptMetaspace,
   * keptOffHeap and leftOnDisk. For a fork: forkKeptHeap and limitUse (such as 90%). ignoreThreads,
   * ignoreDescriptors and ignoreProcesses take patterns of names.
   */
  @Parameter private @Nullable PlexusConfiguration budgets;

  /**
   * Compares each test with earlier sessions in this NDJSON file, relative to where mvn started.
   */
  @Parameter(property = "resourceMon.baseline")
  private @Nullable String baseline;

  /** What to compare with the baseline: allocation, duration or cpu, with commas between. */
  @Parameter(property = "resourceMon.compare", defaultValue = "allocation")
  private String compare;

  /** How far a test may rise above its median in the baseline. Other threads get more room. */
  @Parameter(property = "resourceMon.tolerance", defaultValue = "50%")
  private String tolerance;

  /** Logs as warnings what would fail the build. A mistake in the configuration still fails it. */
  @Parameter(property = "resourceMon.warnOnly", defaultValue = "false")
  private String warnOnly;

  @Override
  public void execute() throws MojoFailureException {
    Log log = MavenLog.of(this);
    Options options = new Options(session, project, log);
    if (isDisabled(options)) {
      log.info("check is skipped, because tinybird.disable is set.");
      return;
    }
    boolean lenient = Boolean.parseBoolean(warnOnly);
    if (!lenient && !"false".equalsIgnoreCase(warnOnly)) {
      options.refuse("resourceMon.warnOnly", warnOnly, "true or false", false);
    }
    List<String> faults;
    try {
      faults = judge(options, log);
    } catch (InvalidRuleException e) {
      throw new MojoFailureException(Formats.oneLine(String.valueOf(e.getMessage())), e);
    }
    if (!faults.isEmpty() && !lenient) {
      throw new MojoFailureException(
          faults.stream()
              .map(Formats::oneLine)
              .collect(Collectors.joining(System.lineSeparator())));
    }
    if (!faults.isEmpty()) {
      faults.forEach(log::warn);
      log.warn("the build goes on, because resourceMon.warnOnly is set.");
    }
  }

  /** Returns the lines that say why the module fails. */
  private List<String> judge(Options options, Log log) throws InvalidRuleException {
    CheckConfiguration.refuseUnknownElements(
        project, execution.getMojoDescriptor().getPluginDescriptor());
    List<Budget> limits = CheckConfiguration.budgets(budgets);
    Comparison comparison = new Comparison(compare, tolerance);
    Path file = baselineFile(options);
    EmptyCheckPolicy whenEmpty = new EmptyCheckPolicy(session, project, execution, options);
    List<String> faults = new ArrayList<>();
    BuildRecording recording = BuildRecording.of(session);
    boolean recorded = recording != null && recording.isActive(project);
    if (recording != null && recorded) {
      boolean profiled = options.flag(ProfileCommand.OPTION, false);
      if (profiled && file != null) {
        log.info(
            "check does not compare with the baseline, because the profiler changes what tests cost.");
      }
      Gate gate =
          new Gate(
              Modules.name(project),
              limits,
              IgnoreOptions.of(options),
              file == null || profiled ? null : SharedBaseline.of(session, recording, file),
              comparison,
              log);
      Replay replay = recording.replay(project, gate::accept);
      if (replay.forkDied()) {
        faults.add(
            "a fork died, so some tests did not run and were not judged. The warnings of this build say where it died.");
      }
      if (replay.lacksRows()) {
        faults.add(
            "some tests have no row, so they were not judged. Their spool was cut short, damaged or deleted: check that the disk is not full, and run again.");
      }
      String whyUnrecorded = recording.whyUnrecorded(project);
      if (whyUnrecorded != null) {
        faults.add("tests ran, but there are no rows to judge, because " + whyUnrecorded + ".");
      }
      if (gate.testsRan() && limits.isEmpty() && file == null) {
        faults.addAll(whenEmpty.withoutRules(log));
      } else if (gate.testsRan()) {
        faults.addAll(gate.finish());
        String culprit = gate.worstSubject();
        if (culprit != null && !profiled) {
          faults.add(
              new ProfileCommand(session, options)
                  .line(Modules.name(project), gate.worstExecution(), culprit));
        }
      }
      if (gate.testsRan() || !faults.isEmpty()) {
        return faults;
      }
    }
    return whenEmpty.withoutRows(
        recording != null && recording.hasExtension(project), recorded, log);
  }

  private @Nullable Path baselineFile(Options options) throws InvalidRuleException {
    if (baseline == null || baseline.trim().isEmpty()) {
      return null;
    }
    // Maven turns a flag with no value into "true".
    if (baseline.equals("true")) {
      throw new InvalidRuleException(
          "resourceMon.baseline needs a path, as in -DresourceMon.baseline=FILE.");
    }
    try {
      return options.startDirectory().resolve(baseline.trim()).normalize();
    } catch (InvalidPathException e) {
      throw new InvalidRuleException("resourceMon.baseline is not a path: " + e.getMessage() + ".");
    }
  }
}
