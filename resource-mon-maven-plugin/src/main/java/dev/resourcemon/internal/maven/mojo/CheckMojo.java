package dev.resourcemon.internal.maven.mojo;

import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.gate.Comparison;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.check.CheckConfiguration;
import dev.resourcemon.internal.maven.check.ModuleCheck;
import dev.resourcemon.internal.maven.options.MavenLog;
import dev.resourcemon.internal.maven.options.Options;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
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
   * keptOffHeap and leftOnDisk. For a fork: forkKeptHeap and limitUse (such as 90%). For a module:
   * contexts. ignoreThreads, ignoreDescriptors and ignoreProcesses take patterns of names.
   */
  @Parameter private @Nullable PlexusConfiguration budgets;

  /**
   * Compares each test with earlier sessions in this NDJSON file, relative to where mvn started.
   */
  @Parameter(property = "resourceMon.baseline")
  private @Nullable String baseline;

  /**
   * What to compare with the baseline: allocation, duration, cpu, leaks or contexts, with commas
   * between.
   */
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
    ModuleCheck check = new ModuleCheck(session, project, execution, options, log);
    List<String> faults;
    try {
      CheckConfiguration.refuseUnknownElements(
          project, execution.getMojoDescriptor().getPluginDescriptor());
      faults =
          check.judge(
              CheckConfiguration.budgets(budgets),
              new Comparison(compare, tolerance),
              baselineFile(options));
    } catch (InvalidRuleException e) {
      String mistake = String.valueOf(e.getMessage());
      check.refuse(mistake);
      // With no cause, whose message Maven would append unescaped.
      throw new MojoFailureException(Formats.oneLine(mistake));
    }
    check.leaveVerdict(lenient);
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
