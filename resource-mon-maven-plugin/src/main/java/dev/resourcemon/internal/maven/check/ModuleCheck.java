package dev.resourcemon.internal.maven.check;

import dev.resourcemon.internal.gate.Budget;
import dev.resourcemon.internal.gate.Comparison;
import dev.resourcemon.internal.gate.Gate;
import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.extension.BuildRecording;
import dev.resourcemon.internal.maven.options.IgnoreOptions;
import dev.resourcemon.internal.maven.options.Modules;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.maven.report.ProfileCommand;
import dev.resourcemon.internal.session.Replay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** One run of {@code check}: gives a module's rows to the gate, and its verdict to the build. */
public final class ModuleCheck {
  private final MavenSession session;
  private final MavenProject project;
  private final Options options;
  private final VerdictLog log;
  private final EmptyCheckPolicy whenEmpty;
  private final @Nullable BuildRecording recording;
  private final List<String> problems = new ArrayList<>();
  private @Nullable Gate finished;

  public ModuleCheck(
      MavenSession session,
      MavenProject project,
      MojoExecution execution,
      Options options,
      Log log) {
    this.session = session;
    this.project = project;
    this.options = options;
    this.log = new VerdictLog(log);
    whenEmpty = new EmptyCheckPolicy(session, project, execution, options);
    recording = BuildRecording.of(session);
  }

  /** Returns the lines that say why the module fails. */
  public List<String> judge(List<Budget> budgets, Comparison comparison, @Nullable Path baseline) {
    boolean recorded = recording != null && recording.isActive(project);
    if (recording != null && recorded) {
      boolean profiled = options.flag(ProfileCommand.OPTION, false);
      if (profiled && baseline != null) {
        log.info(
            "check does not compare with the baseline, because the profiler changes what tests cost.");
      }
      Gate gate =
          new Gate(
              Modules.name(project),
              budgets,
              IgnoreOptions.of(options),
              baseline == null || profiled ? null : SharedBaseline.of(session, recording, baseline),
              comparison,
              log);
      replay(recording, gate);
      if (gate.testsRan() && budgets.isEmpty() && baseline == null) {
        problems.addAll(whenEmpty.withoutRules(log));
      } else if (gate.testsRan()) {
        return finish(gate, profiled);
      }
      if (gate.testsRan() || !problems.isEmpty()) {
        return problems;
      }
    }
    problems.addAll(
        whenEmpty.withoutRows(recording != null && recording.hasExtension(project), recorded, log));
    return problems;
  }

  private void replay(BuildRecording build, Gate gate) {
    Replay replay = build.replay(project, gate::accept);
    if (replay.forkDied()) {
      problems.add(
          "a fork died, so some tests did not run and were not judged. The warnings of this build say where it died.");
    }
    if (replay.lacksRows()) {
      problems.add(
          "some tests have no row, so they were not judged. Their spool was cut short, damaged or deleted: check that the disk is not full, and run again.");
    }
    String whyUnrecorded = build.whyUnrecorded(project);
    if (whyUnrecorded != null) {
      problems.add("tests ran, but there are no rows to judge, because " + whyUnrecorded + ".");
    }
  }

  private List<String> finish(Gate gate, boolean profiled) {
    List<String> lines = new ArrayList<>(problems);
    lines.addAll(gate.finish());
    problems.addAll(gate.obstacles());
    finished = gate;
    String culprit = gate.worstSubject();
    if (culprit != null && !profiled) {
      lines.add(
          new ProfileCommand(session, options)
              .line(Modules.name(project), gate.worstExecution(), culprit));
    }
    return lines;
  }

  /** Leaves the verdict on a mistake in the configuration. */
  public void refuse(String mistake) {
    problems.add(mistake);
    leaveVerdict(/* warnOnly= */ false);
  }

  public void leaveVerdict(boolean warnOnly) {
    Verdict.Result result = Verdict.Result.NOTHING_JUDGED;
    if (!problems.isEmpty() || (finished != null && !finished.violations().isEmpty())) {
      result = warnOnly ? Verdict.Result.WARNED : Verdict.Result.FAILED;
    } else if (finished != null && finished.judgedAny()) {
      result = Verdict.Result.PASSED;
    }
    if (recording != null) {
      recording.addVerdict(
          new Verdict(
              Modules.name(project),
              result,
              problems,
              log.warnings(),
              finished == null ? Collections.emptyList() : finished.violations()));
    }
  }
}
