package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Lists the time that went to starting forks and to garbage collection, where that is much of it.
 */
final class LostTimeFinder implements Finder {
  private static final double START_UP_SHARE = 0.5;
  private static final double COLLECTING_SHARE = 0.2;

  /** The forks that one setting started. */
  private static final class Forks {
    long count;
    double startUp;
    double life;
  }

  private final Map<String, Forks> bySetting = new TreeMap<>();
  private final Set<String> executions = new HashSet<>();
  private double inTests;
  private double collecting;

  @Override
  public void add(TestRun test, Row row) {
    // Tests that overlap each count the same pause.
    if (!test.overlapped && row.has(Column.GC_TIME_S) && row.has(Column.DURATION_S)) {
      collecting += row.figure(Column.GC_TIME_S);
    }
    inTests = RowValue.sum(inTests, row.figure(Column.DURATION_S));
    String setting = row.text(Column.FORK_SETTING);
    if (setting != null && row.has(Column.FORK_LIFE_S) && row.has(Column.FORK_STARTUP_S)) {
      Forks forks = bySetting.computeIfAbsent(setting, first -> new Forks());
      forks.count++;
      forks.startUp += row.figure(Column.FORK_STARTUP_S);
      forks.life += row.figure(Column.FORK_LIFE_S);
      executions.add(setting + test.module + test.execution);
    }
  }

  @Override
  public void fill(Listings found) {
    bySetting.forEach((setting, forks) -> addStartUp(found, setting, forks));
    if (collecting >= Finding.COLLECTING.floor() && collecting >= COLLECTING_SHARE * inTests) {
      add(
          found,
          Finding.COLLECTING,
          collecting,
          inTests,
          "of the tests' time went to garbage collection");
    }
  }

  private void addStartUp(Listings found, String setting, Forks forks) {
    double each = forks.startUp / forks.count;
    // An execution needs one fork whatever its settings.
    long needless =
        forks.count - executions.stream().filter(key -> key.startsWith(setting)).count();
    if (forks.startUp >= START_UP_SHARE * forks.life
        && needless > 1
        && needless * each >= Finding.START_UP.floor()) {
      add(
          found,
          Finding.START_UP,
          forks.startUp,
          forks.life,
          "of the time of "
              + Formats.count(forks.count, "fork")
              + ", since "
              + setting.replace("=", " is "));
      // Each class then runs in a cold JVM, whose loading and compiling vary by about a start-up.
      for (Finding kind : Finding.values()) {
        if (kind.ranksTime()) {
          found.of(kind).removeIf(entry -> entry.size < 2 * each);
        }
      }
    }
  }

  private static void add(
      Listings found, Finding kind, double seconds, double whole, String words) {
    found
        .of(kind)
        .add(
            Entry.ofNobody(
                Math.min(100, Math.round(100 * seconds / whole)) + "% " + words,
                seconds,
                kind.amount(seconds),
                ""));
    found.raise(kind);
  }
}
