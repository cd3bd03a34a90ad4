package dev.resourcemon.internal.catalog;

import dev.resourcemon.internal.event.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the catalogue says of one finding. Only {@link Finding} sets it. */
public final class Definition {
  public final String title;
  public final Weight weight;

  /** One sentence on what is measured. */
  public final String meaning;

  private final List<BudgetKey> budgets = new ArrayList<>();
  private Scope scope = Scope.FORK;
  private @Nullable RowValue testValue;
  private List<Column> columns = Collections.emptyList();
  private List<String> parts = Collections.emptyList();
  private @Nullable LeakKind leak;
  private @Nullable Resource starved;
  private Explanation explanation = Explanation.NONE;
  private String phase = "";
  private String advice = "";
  private double floorOfEachTest;
  private boolean ownFinder;
  Unit unit = Unit.COUNT;
  double floor = 1;

  private Definition(Weight weight, String title, String meaning) {
    this.weight = weight;
    this.title = title;
    this.meaning = meaning;
  }

  static Definition failure(String title, String meaning) {
    return new Definition(Weight.FAILURE, title, meaning);
  }

  static Definition fault(String title, String meaning) {
    return new Definition(Weight.FAULT, title, meaning);
  }

  static Definition note(String title, String meaning) {
    return new Definition(Weight.NOTE, title, meaning);
  }

  static Definition ranking(String title, String meaning) {
    return new Definition(Weight.RANKING, title, meaning);
  }

  Definition ofTest(RowValue value) {
    scope = Scope.TEST;
    testValue = value;
    return in(Unit.of(value.column));
  }

  /** The sum of columns that stand on a class's last row. */
  Definition ofClass(Column... summed) {
    return ofClass(Scope.CLASS_END, summed);
  }

  Definition ofClass(Scope rows, Column... summed) {
    scope = rows;
    columns = Arrays.asList(summed);
    return in(Unit.of(summed[0]));
  }

  /** The words for each of the columns, where the reader needs to know which it was. */
  Definition parts(String... words) {
    parts = Arrays.asList(words);
    return this;
  }

  Definition ofLeaks(LeakKind kind) {
    scope = Scope.CLASS_END;
    leak = kind;
    return this;
  }

  Definition in(Unit measuredIn) {
    unit = measuredIn;
    return this;
  }

  Definition from(double least) {
    floor = least;
    return this;
  }

  Definition fromEachTest(double least) {
    floorOfEachTest = least;
    return this;
  }

  /** For a class's figure that takes more than its floor to list. */
  Definition withOwnFinder() {
    ownFinder = true;
    return this;
  }

  /** A limit on the finding's own figure. */
  Definition budget(String key) {
    return budget(key, scope);
  }

  Definition budget(String key, Scope held) {
    budgets.add(new BudgetKey(key, unit, held, testValue, columns, leak));
    return this;
  }

  Definition budget(String key, RowValue other) {
    budgets.add(
        new BudgetKey(
            key, Unit.of(other.column), Scope.TEST, other, Collections.emptyList(), null));
    return this;
  }

  Definition budget(String key, Scope held, Column other) {
    budgets.add(
        new BudgetKey(key, Unit.of(other), held, null, Collections.singletonList(other), null));
    return this;
  }

  Definition starves(Resource resource) {
    starved = resource;
    return this;
  }

  Definition explainedBy(Explanation kind) {
    explanation = kind;
    return this;
  }

  /** Takes the name that a recording gives to that part of a class's time. */
  Definition explainedByPhase(String name) {
    phase = name;
    return explainedBy(Explanation.TIME);
  }

  Definition advice(String sentence) {
    advice = sentence;
    return this;
  }

  /** What to do, in one sentence. */
  public String advice() {
    return advice;
  }

  public Unit unit() {
    return unit;
  }

  public Scope scope() {
    return scope;
  }

  /** Null unless it ranks tests. */
  public @Nullable RowValue testValue() {
    return testValue;
  }

  /** Empty unless it is a sum for each class. */
  public List<Column> columns() {
    return columns;
  }

  public List<String> parts() {
    return parts;
  }

  public @Nullable LeakKind leak() {
    return leak;
  }

  public double floorOfEachTest() {
    return floorOfEachTest;
  }

  public boolean hasOwnFinder() {
    return ownFinder;
  }

  public List<BudgetKey> budgets() {
    return budgets;
  }

  /** What later tests lack because of it, if anything. */
  public @Nullable Resource starved() {
    return starved;
  }

  public Explanation explanation() {
    return explanation;
  }

  /** Empty unless it is a part of a class's time. */
  public String phase() {
    return phase;
  }
}
