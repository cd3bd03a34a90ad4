package dev.resourcemon.internal.catalog;

import org.jspecify.annotations.Nullable;

/** What a test, a class or a fork can be held to. The keys are public and stay. */
public enum BudgetKey {
  DURATION("duration", Unit.TIME, Scope.TEST, RowValue.DURATION),
  CPU("cpu", Unit.TIME, Scope.TEST, RowValue.THREAD_CPU),
  ALLOCATION("allocation", Unit.BYTES, Scope.TEST, RowValue.ALLOCATED),
  LEAKED_THREADS("leakedThreads", Scope.TEST, LeakKind.THREADS),
  LEAKED_DESCRIPTORS("leakedDescriptors", Scope.TEST, LeakKind.DESCRIPTORS),
  BEFORE_TEST("beforeTest", Unit.TIME, Scope.TEST, RowValue.BEFORE_TEST),
  CLASS_SET_UP("classSetUp", Unit.TIME, Scope.CLASS_START, RowValue.SETUP),
  CLASS_TEAR_DOWN("classTearDown", Unit.TIME, Scope.CLASS_END, RowValue.TEARDOWN),
  CLASS_LEAKED_THREADS("classLeakedThreads", Scope.CLASS_END, LeakKind.THREADS),
  CLASS_LEAKED_DESCRIPTORS("classLeakedDescriptors", Scope.CLASS_END, LeakKind.DESCRIPTORS),
  CLASS_LEAKED_PROCESSES("classLeakedProcesses", Scope.CLASS_END, LeakKind.PROCESSES),
  KEPT_HEAP("keptHeap", Unit.BYTES, Scope.CLASS_END, RowValue.KEPT_HEAP),
  KEPT_METASPACE("keptMetaspace", Unit.BYTES, Scope.CLASS_END, RowValue.KEPT_METASPACE),
  KEPT_OFF_HEAP("keptOffHeap", Unit.BYTES, Scope.CLASS_END, RowValue.KEPT_OFF_HEAP),
  LEFT_ON_DISK("leftOnDisk", Unit.BYTES, Scope.CLASS_END, RowValue.LEFT_ON_DISK),
  FORK_KEPT_HEAP("forkKeptHeap", Unit.BYTES, Scope.FORK, null),
  LIMIT_USE("limitUse", Unit.SHARE, Scope.FORK, null);

  /** Who is held to it, and so which rows have it. */
  public enum Scope {
    TEST("test"),
    CLASS_START("class"),
    CLASS_END("class"),
    FORK("fork");

    public final String noun;

    Scope(String noun) {
      this.noun = noun;
    }
  }

  public final String key;
  public final Unit unit;
  public final Scope scope;
  public final @Nullable RowValue figure;
  public final @Nullable LeakKind leak;

  BudgetKey(String key, Unit unit, Scope scope, @Nullable RowValue figure) {
    this.key = key;
    this.unit = unit;
    this.scope = scope;
    this.figure = figure;
    leak = null;
  }

  BudgetKey(String key, Scope scope, LeakKind leak) {
    this.key = key;
    unit = Unit.COUNT;
    this.scope = scope;
    figure = null;
    this.leak = leak;
  }

  public static @Nullable BudgetKey named(String key) {
    for (BudgetKey each : values()) {
      if (each.key.equals(key)) {
        return each;
      }
    }
    return null;
  }
}
