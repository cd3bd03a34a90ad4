package dev.resourcemon.internal.catalog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** The names that users have declared to be no leak, each for some tests or for all. */
public final class IgnoreRules {
  private static final class Rule {
    final LeakKind kind;
    final Wildcards tests;
    final Wildcards names;

    Rule(LeakKind kind, Wildcards tests, Wildcards names) {
      this.kind = kind;
      this.tests = tests;
      this.names = names;
    }
  }

  private static final Wildcards ALL_TESTS = new Wildcards("*");

  private final List<Rule> rules = new ArrayList<>();

  /** The element of a budget, and the end of the option's name. */
  public static String keyOf(LeakKind kind) {
    String name = kind.name();
    return "ignore" + name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT);
  }

  public void add(LeakKind kind, Wildcards tests, Wildcards names) {
    if (!names.isEmpty()) {
      rules.add(new Rule(kind, tests, names));
    }
  }

  public void addAll(IgnoreRules other) {
    rules.addAll(other.rules);
  }

  public boolean isEmpty() {
    return rules.isEmpty();
  }

  void markMatching(String testId, BitSet marks) {
    for (int i = marks.nextClearBit(0); i < rules.size(); i = marks.nextClearBit(i + 1)) {
      marks.set(i, rules.get(i).tests.matchTest(testId));
    }
  }

  IgnoreRules forAllTests(BitSet marks) {
    IgnoreRules chosen = new IgnoreRules();
    marks.stream()
        .mapToObj(rules::get)
        .forEach(rule -> chosen.add(rule.kind, ALL_TESTS, rule.names));
    return chosen;
  }

  /** The owner is a test's id or a class. */
  List<String> filter(LeakKind kind, String owner, List<String> names) {
    List<String> left = names;
    for (Rule rule : rules) {
      if (rule.kind == kind && rule.tests.matchTest(owner)) {
        left = new ArrayList<>(left);
        left.removeIf(rule.names::match);
      }
    }
    return left;
  }
}
