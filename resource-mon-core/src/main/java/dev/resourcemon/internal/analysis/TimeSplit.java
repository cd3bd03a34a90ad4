package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Limit;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.LinkedHashMap;
import java.util.Map;

/** Where the life of a session's forks went. */
public final class TimeSplit {
  private double life;
  private double startup;
  private double tests;
  private double exit;
  private double setUp;
  private double teardown;
  private long forks;
  private boolean lacksAFork;

  TimeSplit() {}

  void add(Row row) {
    setUp = RowValue.sum(setUp, RowValue.SETUP.of(row));
    teardown = RowValue.sum(teardown, row.figure(Column.CLASS_TEARDOWN_S));
    if (Limit.endsFork(row)) {
      forks++;
      lacksAFork |= !row.has(Column.FORK_LIFE_S);
      life = RowValue.sum(life, row.figure(Column.FORK_LIFE_S));
      startup = RowValue.sum(startup, row.figure(Column.FORK_STARTUP_S));
      tests = RowValue.sum(tests, row.figure(Column.FORK_TESTS_S));
      exit = RowValue.sum(exit, row.figure(Column.FORK_EXIT_S));
    }
  }

  /** 0 unless the life of each fork is known. */
  public long forks() {
    return lacksAFork ? 0 : forks;
  }

  public double life() {
    return life;
  }

  /** In the order of a fork's life. They add up to {@link #life}. */
  public Map<String, Double> parts() {
    double idle = Math.max(0, life - startup - tests - exit);
    // Where classes ran side by side, one's fixtures overlap another's tests.
    boolean apart = setUp + teardown <= idle * 1.02 + 0.01;
    Map<String, Double> parts = new LinkedHashMap<>();
    parts.put("start-up", startup);
    parts.put("class set-up", apart ? setUp : 0);
    parts.put("between tests", apart ? Math.max(0, idle - setUp - teardown) : idle);
    parts.put("tests", tests);
    parts.put("tear-down", apart ? teardown : 0);
    parts.put("exit", exit);
    return parts;
  }
}
