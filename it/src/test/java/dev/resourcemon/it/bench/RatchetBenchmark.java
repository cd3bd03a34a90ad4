package dev.resourcemon.it.bench;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowReader;
import dev.resourcemon.internal.gate.Baseline;
import dev.resourcemon.internal.gate.Comparison;
import dev.resourcemon.internal.gate.Gate;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The comparison of leaks on recorded builds of one module. Takes a folder that has unchanged runs
 * as run-*.ndjson, and runs with planted leaks as planted-*.ndjson. All that the gate says against
 * a run goes to standard error.
 */
public final class RatchetBenchmark implements Log {
  private static final int BASELINE_RUNS = 3;

  private final Path folder;
  private final List<Path> runs;

  private RatchetBenchmark(Path folder) {
    this.folder = folder;
    runs = Folders.list(folder, "run-", ".ndjson");
  }

  public static void main(String[] arguments) throws IOException, InvalidRuleException {
    if (arguments.length != 1) {
      throw new IllegalArgumentException("Name the folder of the runs.");
    }
    RatchetBenchmark benchmark = new RatchetBenchmark(Path.of(arguments[0]));
    if (benchmark.runs.size() <= BASELINE_RUNS) {
      throw new IllegalArgumentException("The folder needs more than three run-*.ndjson.");
    }
    benchmark.trial(BASELINE_RUNS);
    benchmark.trial(1);
  }

  private void trial(int sessions) throws IOException, InvalidRuleException {
    Path baseline = Files.createTempFile(folder, "baseline", ".ndjson");
    try (OutputStream out = Files.newOutputStream(baseline)) {
      for (Path run : runs.subList(0, sessions)) {
        Files.copy(run, out);
      }
    }
    int alarms = 0;
    for (Path run : runs.subList(sessions, runs.size())) {
      alarms += fails(run, baseline, sessions) ? 1 : 0;
    }
    for (Path planted : Folders.list(folder, "planted-", ".ndjson")) {
      fails(planted, baseline, sessions);
    }
    Files.delete(baseline);
    System.out.printf(
        "| Leaks: unchanged runs with a false alarm (baseline of %d) | none | %d of %d |%n",
        sessions, alarms, runs.size() - sessions);
  }

  private boolean fails(Path run, Path baseline, int sessions)
      throws IOException, InvalidRuleException {
    List<Row> rows = new ArrayList<>();
    RowReader.read(run, this, rows::add);
    String module = rows.stream().filter(Row::isTest).findFirst().orElseThrow().text(Column.MODULE);
    Gate gate =
        new Gate(
            module,
            List.of(),
            new IgnoreRules(),
            () -> Baseline.read(baseline, "", Set.of(module), this),
            new Comparison("leaks,contexts", "50%"),
            this);
    rows.forEach(gate::accept);
    List<String> lines = gate.finish();
    lines.forEach(line -> warn(run.getFileName() + ", baseline of " + sessions + ": " + line));
    return !lines.isEmpty();
  }

  @Override
  public void info(String message) {}

  @Override
  public void warn(String message) {
    System.err.println(message);
  }
}
