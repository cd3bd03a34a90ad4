package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowReader;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The histories of a reactor's tests, read in one pass over an NDJSON file. It does not change
 * afterwards, so modules can share it.
 */
public final class Baseline {
  /** At about 64 bytes each, and 130 more for each test. */
  private static final int MOST_SAMPLES = 1_500_000;

  /** The exit_status of a build that failed with no test failing, as when the gate fails it. */
  static final int BROKEN = 3;

  /** Samples whose session has not shown yet how it ended. */
  private static final class Pending {
    final Set<String> forks = new HashSet<>();
    final ClassPlaces places = new ClassPlaces();
    final Set<String> suiteNames = new HashSet<>();
    final SessionLeaks leaks = new SessionLeaks();
    final Map<Suite, List<TestCost>> samples = new LinkedHashMap<>();
  }

  /** One module's tests on one Java release, those seen longest ago first. */
  private static final class Suite {
    final Map<Long, TestHistory> tests = new LinkedHashMap<>();
    int samples;
  }

  private final Path file;
  private final String ownSession;
  private final Set<String> modules;
  private final int mostSamples;
  private final Map<String, Map<String, Suite>> suites = new HashMap<>();
  private final Map<String, Pending> pending = new LinkedHashMap<>();
  private final Set<String> brokenSessions = new HashSet<>();
  private final ClassPlaces places = new ClassPlaces();
  private final Set<String> suiteNames = new HashSet<>();
  private final LeakHistories leaks;
  private final IgnoreRules noRules = new IgnoreRules();
  private int waitingLeaks;
  private int kept;
  private int waiting;
  private long forgotten;
  private boolean sawForeignRows;
  private @Nullable String otherModule;

  private Baseline(Path file, String ownSession, Set<String> modules, int mostSamples) {
    this.file = file;
    this.ownSession = ownSession;
    this.modules = modules;
    this.mostSamples = mostSamples;
    leaks = new LeakHistories(Math.min(mostSamples, LeakHistories.MOST_WEIGHT));
  }

  /**
   * Reads the earlier sessions of these modules, each named {@code groupId:artifactId}.
   *
   * @throws IOException with a message for the user, also if there is nothing to compare with
   */
  public static Baseline read(Path file, String ownSession, Set<String> modules, Log log)
      throws IOException {
    return read(file, ownSession, modules, log, MOST_SAMPLES);
  }

  static Baseline read(Path file, String ownSession, Set<String> modules, Log log, int mostSamples)
      throws IOException {
    Baseline baseline = new Baseline(file, ownSession, modules, mostSamples);
    if (!Files.exists(file)) {
      throw new IOException(baseline.refusal("does not exist"));
    }
    RowReader.read(file, log, baseline::accept);
    baseline.settleAll();
    if (baseline.kept == 0) {
      throw new IOException(baseline.refusal(baseline.whyEmpty()));
    }
    if (baseline.forgotten > 0) {
      log.warn(
          "the baseline "
              + file
              + " is too large to hold, so "
              + Formats.count(baseline.forgotten, "test")
              + " that ran longest ago lost their history. Keep fewer sessions in it.");
    }
    return baseline;
  }

  private String whyEmpty() {
    if (!brokenSessions.isEmpty()) {
      return "has no passed test of this project, except in builds that failed, which do not count";
    }
    if (otherModule != null) {
      return "has no passed test of this project's modules, only rows of others, such as "
          + otherModule;
    }
    return sawForeignRows
        ? "has only rows with no module and no allocation, as pytest-resource-mon writes them"
        : "has no passed test from an earlier build";
  }

  String refusal(String fault) {
    return "the baseline "
        + file
        + " "
        + fault
        + ". Check the path, or record one by running the tests with -Dtinybird.file="
        + file
        + " and no baseline.";
  }

  private void accept(Row row) {
    String session = row.text(Column.SESSION_ID);
    String module = row.text(Column.MODULE);
    if (session == null || (row.isTest() && module == null)) {
      sawForeignRows = true;
    } else if (session.equals(ownSession) || brokenSessions.contains(session)) {
      return;
    } else if (Row.SESSION_END.equals(row.text(Column.EVENT_TYPE))) {
      // Otherwise a regression that the gate stopped would pass when the build is run again.
      if (row.figure(Column.EXIT_STATUS) == BROKEN) {
        brokenSessions.add(session);
      }
      settle(session);
    } else if (module != null && !modules.contains(module)) {
      otherModule = module;
      if (TestCost.isTypical(row)) {
        places.add(row);
      }
    } else if (module != null && !Boolean.TRUE.equals(row.flag(Column.PROFILED))) {
      Pending held = pending.computeIfAbsent(session, id -> new Pending());
      waitingLeaks -= held.leaks.weight;
      held.leaks.add(row, noRules);
      waitingLeaks += held.leaks.weight;
      if (TestCost.isTypical(row)) {
        hold(row, module, held);
      }
      if (waiting > mostSamples / 2 || waitingLeaks > mostSamples / 2) {
        settleAll();
      }
    }
  }

  private void hold(Row row, String module, Pending session) {
    Suite suite =
        suites
            .computeIfAbsent(module, name -> new HashMap<>())
            .computeIfAbsent(javaRelease(row), release -> new Suite());
    session.places.add(row);
    session.suiteNames.add(suiteOf(row));
    boolean firstInFork = session.forks.add(String.valueOf(row.text(Column.FORK_ID)));
    session
        .samples
        .computeIfAbsent(suite, s -> new ArrayList<>())
        .add(new TestCost(row, firstInFork));
    waiting++;
  }

  private void settleAll() {
    new ArrayList<>(pending.keySet()).forEach(this::settle);
  }

  private void settle(String session) {
    Pending settled = pending.remove(session);
    if (settled == null) {
      return;
    }
    waitingLeaks -= settled.leaks.weight;
    if (!brokenSessions.contains(session)) {
      places.addAll(settled.places);
      leaks.add(settled.leaks);
      suiteNames.addAll(settled.suiteNames);
    }
    settled.samples.forEach(
        (suite, samples) -> {
          waiting -= samples.size();
          if (!brokenSessions.contains(session)) {
            samples.forEach(sample -> keep(suite, sample));
          }
        });
  }

  private void keep(Suite suite, TestCost sample) {
    TestHistory known = suite.tests.remove(sample.test);
    TestHistory history = known == null ? new TestHistory() : known;
    int before = history.size();
    history.add(sample);
    suite.tests.put(sample.test, history);
    suite.samples += history.size() - before;
    kept += history.size() - before;
    if (kept > mostSamples) {
      forgetOldestTest(suite);
    }
  }

  /** Tests whose names change from run to run would otherwise fill the heap. */
  private void forgetOldestTest(Suite growing) {
    Suite largest = growing;
    for (Map<String, Suite> releases : suites.values()) {
      for (Suite suite : releases.values()) {
        largest = suite.samples > largest.samples ? suite : largest;
      }
    }
    Iterator<TestHistory> oldest = largest.tests.values().iterator();
    int size = oldest.next().size();
    oldest.remove();
    largest.samples -= size;
    kept -= size;
    forgotten++;
  }

  /** Such as "8" or "21". What the JDK's own classes allocate differs much between releases. */
  static String javaRelease(Row row) {
    String version = String.valueOf(row.text(Column.JAVA_VERSION));
    int start = version.startsWith("1.") ? 2 : 0;
    int end = start;
    while (end < version.length() && Character.isDigit(version.charAt(end))) {
      end++;
    }
    return end == start ? "unknown" : version.substring(start, end);
  }

  Map<Long, TestHistory> tests(String module, String javaRelease) {
    Suite suite = suites.getOrDefault(module, Collections.emptyMap()).get(javaRelease);
    return suite == null ? Collections.emptyMap() : suite.tests;
  }

  /** The module, the execution and the Java release. */
  static String suiteOf(Row row) {
    return row.text(Column.MODULE) + "\n" + Executions.of(row) + "\n" + javaRelease(row);
  }

  boolean hasSuite(String suite) {
    return suiteNames.contains(suite);
  }

  LeakHistories leaks() {
    return leaks;
  }

  ClassPlaces places() {
    return places;
  }

  Set<String> javaReleases(String module) {
    Set<String> releases = new TreeSet<>(suites.getOrDefault(module, new HashMap<>()).keySet());
    releases.removeIf(release -> tests(module, release).isEmpty());
    return releases;
  }
}
