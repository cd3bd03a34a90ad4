package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One build's rows, in any order. The totals and findings cover them all; of the tests, only the
 * costliest are kept.
 */
public final class SessionDigest {
  /** Fewer where names are long. Maven's JVM holds these, in a heap that may be small. */
  public static final int MAX_TESTS = 50_000;

  private final NamePool names = new NamePool();
  private final Totals totals = new Totals();
  private final TimeSplit split = new TimeSplit();
  private final IgnoreRules ignored;
  private final Findings findings;
  private @Nullable List<Listing> found;
  private final PriorityQueue<TestRun> kept = new PriorityQueue<>();
  private final int mostTests;
  private int weight;
  private @Nullable TestRun last;
  private Row facts = new Row();
  private boolean profiled;
  private boolean started;
  private boolean ended;
  private long start;

  public SessionDigest() {
    this(new IgnoreRules());
  }

  public SessionDigest(IgnoreRules ignored) {
    this(ignored, MAX_TESTS);
  }

  /** The findings are the same however few tests it keeps. */
  public SessionDigest(IgnoreRules ignored, int mostTests) {
    this.mostTests = mostTests;
    this.ignored = ignored;
    findings = new Findings(ignored);
  }

  public void accept(Row row) {
    found = null;
    profiled |= Boolean.TRUE.equals(row.flag(Column.PROFILED));
    Number timestamp = row.number(Column.TIMESTAMP);
    if (timestamp != null && (start == 0 || timestamp.longValue() < start)) {
      start = timestamp.longValue();
    }
    if (row.isTest()) {
      last = new TestRun(row, last, names, ignored);
      add(last, row);
      return;
    }
    boolean isEnd = Row.SESSION_END.equals(row.text(Column.EVENT_TYPE));
    if (isEnd || !ended) {
      facts = row.copy();
    }
    started |= !isEnd;
    ended |= isEnd;
  }

  /** The earliest timestamp, or 0. */
  public long start() {
    return start;
  }

  /** The session_end row, else the session_start row, else an empty one. */
  public Row facts() {
    return facts;
  }

  /** Whether the profiler was on, which makes the figures unfit for comparison. */
  public boolean isProfiled() {
    return profiled;
  }

  public Totals totals() {
    return totals;
  }

  public TimeSplit split() {
    return split;
  }

  /** Those with something to say, the most pressing first. */
  public List<Listing> findings() {
    if (found == null) {
      found = findings.list(facts);
    }
    return found;
  }

  /** The classes that are in a finding, or not far from one. */
  public List<ClassDigest> notableClasses() {
    List<ClassDigest> notable = new ArrayList<>(findings.classes.all());
    notable.removeIf(each -> each.name.isEmpty() || !each.isNotable());
    return notable;
  }

  /** The costliest first. */
  public List<SpringContext> springContexts() {
    return findings.spring.contexts();
  }

  /** The tests that findings name, and then the others that were kept, in no order. */
  public List<TestRun> tests() {
    Set<TestRun> named = Collections.newSetFromMap(new IdentityHashMap<>());
    List<TestRun> tests = new ArrayList<>(kept.size());
    for (Listing finding : findings()) {
      for (Entry entry : finding.entries()) {
        TestRun test = entry.test;
        if (test != null && named.add(test)) {
          tests.add(test);
        }
      }
    }
    for (TestRun test : kept) {
      if (!named.contains(test)) {
        tests.add(test);
      }
    }
    return tests;
  }

  boolean isWhole() {
    return started && ended;
  }

  int weight() {
    return weight;
  }

  private void add(TestRun test, Row row) {
    totals.add(test);
    split.add(row);
    findings.add(test, row);
    if (weight >= mostTests && test.compareTo(kept.element()) <= 0) {
      return;
    }
    kept.add(test);
    weight += test.weight;
    while (weight > mostTests) {
      weight -= kept.remove().weight;
    }
  }
}
