package dev.resourcemon.internal.export;

import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.catalog.Weight;
import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.gate.Violation;
import dev.resourcemon.internal.log.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Words the gate's failures and the faults as commands to GitHub's runner. */
public final class Annotations {
  /** The runner keeps ten of each level in a step, and adds an error of its own to a failed one. */
  private static final int MOST_ERRORS = 9;

  private static final int MOST_WARNINGS = 10;

  /** The runner cuts a message at 4,096 characters, which would take the advice from its end. */
  private static final int MOST_CHARACTERS = 3500;

  private final Path workspace;
  private final List<String> errors = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> told = new HashSet<>();
  private long leftOut;

  private Annotations(Path workspace) {
    this.workspace = real(workspace);
  }

  /** Each line must begin a line of the step's output. */
  public static List<String> of(BuildFindings build, Path workspace) {
    Annotations annotations = new Annotations(workspace);
    for (Verdict verdict : build.verdicts) {
      annotations.addVerdict(build, verdict);
    }
    annotations.addFaults(build);
    List<String> lines = new ArrayList<>(annotations.errors);
    lines.addAll(annotations.warnings);
    if (annotations.leftOut > 0) {
      lines.add(
          "::notice title=resource-mon::GitHub has no room for "
              + Formats.count(annotations.leftOut, "more finding")
              + ". See target/resource-mon/findings.json.");
    }
    return lines;
  }

  private void addVerdict(BuildFindings build, Verdict verdict) {
    boolean error = verdict.result == Verdict.Result.FAILED;
    for (String problem : verdict.problems) {
      // A missing baseline is every module's problem.
      if (told.add(problem)) {
        add(error, "The gate could not judge the tests", null, verdict.module + ": " + problem, "");
      }
    }
    for (Violation violation : verdict.violations) {
      Item item = build.itemOf(verdict, violation);
      told.add(identity(item));
      add(
          error,
          "Over the limit for " + violation.measure.key,
          item.source,
          violation.toString(),
          item.advice);
    }
    leftOut += verdict.unlisted;
  }

  /** In rounds, so that the worst of each kind has its place. */
  private void addFaults(BuildFindings build) {
    List<List<Item>> kinds = new ArrayList<>();
    int rounds = 0;
    for (Listing listing : build.session.findings()) {
      if (listing.kind().isFault()) {
        kinds.add(build.itemsOf(listing));
        rounds = Math.max(rounds, listing.allEntries().size());
        leftOut += listing.count() - listing.allEntries().size();
      }
    }
    for (int rank = 0; rank < rounds; rank++) {
      for (List<Item> items : kinds) {
        if (rank < items.size() && !told.contains(identity(items.get(rank)))) {
          addFault(items.get(rank));
        }
      }
    }
  }

  private void addFault(Item item) {
    Source cause = item.causeSource;
    boolean inTestFile =
        cause != null && item.source != null && cause.file.equals(item.source.file);
    add(
        item.kind.definition().weight == Weight.FAILURE,
        item.kind.title(),
        inTestFile || item.source == null ? cause : item.source,
        item.subject + ": " + item.amount + (item.cause.isEmpty() ? "" : " (" + item.cause + ")"),
        item.advice);
  }

  private static String identity(Item item) {
    return item.kind
        + " "
        + item.module
        + " "
        + (item.testClass.isEmpty() ? item.subject : item.testClass);
  }

  private void add(
      boolean error, String title, @Nullable Source source, String message, String advice) {
    List<String> lines = error ? errors : warnings;
    if (lines.size() == (error ? MOST_ERRORS : MOST_WARNINGS)) {
      leftOut++;
      return;
    }
    String text = shortened(Formats.oneLine(message));
    lines.add(
        (error ? "::error " : "::warning ")
            + (source == null ? "" : place(source))
            + "title="
            + property(title + " (resource-mon)")
            + "::"
            + data(text + (advice.isEmpty() ? "" : "\n" + advice)));
  }

  /** GitHub wants the path within the repository, which may be checked out into a subfolder. */
  private String place(Source source) {
    Path file = real(source.file);
    if (!file.startsWith(workspace)) {
      return "";
    }
    Path repository = workspace;
    for (Path up = file.getParent(); up != null && up.startsWith(workspace); up = up.getParent()) {
      repository = Files.exists(up.resolve(".git")) ? up : repository;
    }
    return "file="
        + property(new Source(file, 0).relativeTo(repository))
        + (source.line > 0 ? ",line=" + source.line + "," : ",");
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath();
    }
  }

  private static String shortened(String text) {
    if (text.length() <= MOST_CHARACTERS) {
      return text;
    }
    boolean inPair = Character.isLowSurrogate(text.charAt(MOST_CHARACTERS));
    return text.substring(0, MOST_CHARACTERS - (inPair ? 1 : 0)) + "...";
  }

  private static String data(String text) {
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
