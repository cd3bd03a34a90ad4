package dev.resourcemon.internal.catalog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The names that users have declared to be no leak, each for some tests or for all. */
public final class IgnoreRules {
  private static final class Rule {
    final String key;
    final Wildcards tests;
    final Wildcards names;

    Rule(String key, Wildcards tests, Wildcards names) {
      this.key = key;
      this.tests = tests;
      this.names = names;
    }
  }

  private final List<Rule> rules = new ArrayList<>();

  /** The key is a {@link LeakKind#ignoreKey}. */
  public void add(String key, Wildcards tests, Wildcards names) {
    if (!names.isEmpty()) {
      rules.add(new Rule(key, tests, names));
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
        .forEach(rule -> chosen.add(rule.key, new Wildcards("*"), rule.names));
    return chosen;
  }

  /** The owner is a test's id or a class. */
  List<String> filter(String key, String owner, List<String> names) {
    List<String> left = names;
    for (Rule rule : rules) {
      if (rule.key.equals(key) && rule.tests.matchTest(owner)) {
        left = new ArrayList<>(left);
        left.removeIf(rule.names::match);
      }
    }
    return left;
  }
}
