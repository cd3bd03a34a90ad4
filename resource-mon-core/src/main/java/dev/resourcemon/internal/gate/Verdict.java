package dev.resourcemon.internal.gate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What the gate has said of one module. */
public final class Verdict {
  /** A verdict is held until the build ends, and one change can put every test over a limit. */
  private static final int MOST_VIOLATIONS = 1000;

  /** The names are those of findings.json, and stay. */
  public enum Result {
    PASSED,
    FAILED,
    /** It would have failed, but for resourceMon.warnOnly. */
    WARNED,
    /** No test ran, or none had a budget or a history. */
    NOTHING_JUDGED,
    /** The build ended before the module's check. */
    NOT_RUN
  }

  public final String module;
  public final Result result;

  /** What failed the check other than a limit, such as a missing baseline. */
  public final List<String> problems;

  /** What the check left out, without failing. */
  public final List<String> warnings;

  /** The furthest over its limit first. */
  public final List<Violation> violations;

  public final int unlisted;

  public Verdict(
      String module,
      Result result,
      List<String> problems,
      List<String> warnings,
      List<Violation> violations) {
    this.module = module;
    this.result = result;
    this.problems = problems;
    this.warnings = warnings;
    this.violations =
        new ArrayList<>(violations.subList(0, Math.min(MOST_VIOLATIONS, violations.size())));
    unlisted = violations.size() - this.violations.size();
  }

  public static Verdict notRun(String module) {
    List<String> none = Collections.emptyList();
    return new Verdict(module, Result.NOT_RUN, none, none, Collections.emptyList());
  }
}
