package dev.resourcemon.it.bench;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowReader;
import dev.resourcemon.internal.gate.Baseline;
import dev.resourcemon.internal.gate.Comparison;
import dev.resourcemon.internal.gate.Gate;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The baseline comparison on the commons-collections suite. The first run, or the first three, are
 * the baseline, and the rest are unchanged reruns. Takes the folder of the runs and their number,
 * and records those that it lacks. What the gate got wrong goes to standard error.
 */
public final class GateBenchmark implements Log {
  private static final String MODULE = "scenario:commons-collections";
  private static final int BASELINE_RUNS = 3;
  private static final int RERUNS = 10;
  private static final long HEAVY_BYTES = 5_000_000;

  private static final class Tally {
    int doublings;
    int caught;
  }

  private final int sessions;
  private final Baseline baseline;
  private int reruns;
  private int falseAlarms;
  private final Tally ownThread = new Tally();
  private final Tally otherThreads = new Tally();

  private GateBenchmark(Path folder, int sessions) throws IOException {
    this.sessions = sessions;
    Path joined = Files.createTempFile(folder, "baseline", ".ndjson");
    try (OutputStream out = Files.newOutputStream(joined)) {
      for (int number = 1; number <= sessions; number++) {
        Files.copy(run(folder, number), out);
      }
    }
    baseline = Baseline.read(joined, "", Set.of(MODULE), this);
    Files.delete(joined);
  }

  public static void main(String[] arguments) throws IOException, InvalidRuleException {
    Path folder =
        Path.of(arguments.length > 0 ? arguments[0] : "target/gate-runs").toAbsolutePath();
    Files.createDirectories(folder);
    List<GateBenchmark> trials =
        List.of(new GateBenchmark(folder, BASELINE_RUNS), new GateBenchmark(folder, 1));
    int runs = arguments.length > 1 ? Integer.parseInt(arguments[1]) : BASELINE_RUNS + RERUNS;
    for (int number = 2; number <= runs; number++) {
      List<Row> rows = new ArrayList<>();
      RowReader.read(run(folder, number), trials.get(0), rows::add);
      for (GateBenchmark trial : trials) {
        if (number > trial.sessions) {
          trial.rerun(number, rows);
        }
      }
    }
    trials.forEach(GateBenchmark::print);
  }

  /** Every other run shares the machine with one busy thread for each core. */
  private static Path run(Path folder, int number) {
    Path file = folder.resolve(String.format(Locale.ROOT, "run-%02d.ndjson", number));
    if (Files.exists(file)) {
      return file;
    }
    AtomicBoolean busy = new AtomicBoolean(number % 2 == 0);
    for (int i = 0; i < Runtime.getRuntime().availableProcessors(); i++) {
      new Thread(
              () -> {
                while (busy.get()) {
                  Thread.onSpinWait();
                }
              })
          .start();
    }
    try {
      Scenario.of("commons-collections").mvn("test", "-Dtinybird.file=" + file).run().assertGreen();
    } finally {
      busy.set(false);
    }
    return file;
  }

  /** Judges the run as it is, and then once for each heavy test, with that one row doubled. */
  private void rerun(int number, List<Row> rows) throws InvalidRuleException {
    String where = "run " + number + ", baseline of " + sessions + ": ";
    List<String> alarms = judge(rows);
    reruns++;
    falseAlarms += alarms.isEmpty() ? 0 : 1;
    alarms.forEach(line -> warn(where + line));
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      long own = bytes(row, Column.ALLOC_BYTES);
      long all = bytes(row, Column.PROCESS_ALLOC_BYTES);
      if (Math.max(own, all) >= HEAVY_BYTES && Objects.equals(row.text(Column.OUTCOME), "passed")) {
        Row doubled = row.copy().setLong(Column.ALLOC_BYTES, 2 * own);
        rows.set(i, all > 0 ? doubled.setLong(Column.PROCESS_ALLOC_BYTES, 2 * all) : doubled);
        String test = row.text(Column.TEST_NODEID);
        Tally tally = own >= HEAVY_BYTES ? ownThread : otherThreads;
        tally.doublings++;
        if (judge(rows).stream().anyMatch(line -> line.contains(test + ": allocation"))) {
          tally.caught++;
        } else {
          warn(where + "missed the doubling of " + test + " from " + Math.max(own, all));
        }
        rows.set(i, row);
      }
    }
  }

  private static long bytes(Row row, Column column) {
    return row.has(column) ? row.number(column).longValue() : 0;
  }

  private List<String> judge(List<Row> rows) throws InvalidRuleException {
    Gate gate =
        new Gate(
            MODULE,
            List.of(),
            new IgnoreRules(),
            () -> baseline,
            new Comparison("allocation", "50%"),
            this);
    rows.forEach(gate::accept);
    return gate.finish();
  }

  private void print() {
    String against = " (baseline of " + sessions + ")";
    System.out.printf(
        "| Gate: unchanged reruns with a false alarm%s | none | %d of %d |%n",
        against, falseAlarms, reruns);
    String row = "| Gate: doublings caught, 5 MB or more on %s%s | all | %d of %d |%n";
    System.out.printf(row, "the test's thread", against, ownThread.caught, ownThread.doublings);
    System.out.printf(row, "other threads", against, otherThreads.caught, otherThreads.doublings);
  }

  @Override
  public void info(String message) {}

  @Override
  public void warn(String message) {
    System.err.println(message);
  }
}
