package dev.resourcemon.internal.gate;

import dev.resourcemon.internal.catalog.BudgetKey;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.Scope;
import dev.resourcemon.internal.catalog.Wildcards;
import java.util.LinkedHashMap;
import java.util.Map;

/** Fixed limits for the tests and classes that match a pattern. */
public final class Budget {
  private static final String TESTS = "tests";

  final Wildcards tests;
  final IgnoreRules ignored = new IgnoreRules();

  /** Infinite where the budget lifts the limit of an earlier one. */
  final Map<BudgetKey, Double> limits = new LinkedHashMap<>();

  /** Takes the elements of one {@code <budget>}, which messages call by the given name. */
  public Budget(String name, Map<String, String> elements) throws InvalidRuleException {
    tests = new Wildcards(elements.getOrDefault(TESTS, "*"));
    for (Map.Entry<String, String> element : elements.entrySet()) {
      add("<" + element.getKey() + "> in " + name, element.getKey(), element.getValue());
    }
    if (tests.isEmpty()) {
      throw new InvalidRuleException(
          "<tests> in " + name + " is empty. Give a pattern, or leave it out to mean all tests.");
    }
    if (limits.isEmpty() && ignored.isEmpty()) {
      throw new InvalidRuleException(name + " sets no limit. A budget takes " + keys() + ".");
    }
    for (BudgetKey key : limits.keySet()) {
      String subject = "<" + key.key + "> in " + name;
      if (key.scope.compareTo(Scope.FORK) >= 0 && !tests.toString().equals("*")) {
        throw new InvalidRuleException(
            subject
                + " holds for a whole "
                + key.scope.noun
                + ". Move it to a budget without <tests>.");
      }
      if (key.scope != Scope.TEST && tests.toString().contains("#")) {
        throw new InvalidRuleException(
            subject
                + " holds for a class, but <tests> names a method. Move it to a budget for the class.");
      }
    }
  }

  private void add(String subject, String key, String value) throws InvalidRuleException {
    BudgetKey limited = BudgetKey.named(key);
    if (limited != null) {
      boolean lifted = value.trim().equalsIgnoreCase("none");
      limits.put(limited, lifted ? Double.POSITIVE_INFINITY : limited.unit.parse(subject, value));
      return;
    }
    if (LeakKind.ignoreKeys().contains(key)) {
      ignored.add(key, tests, new Wildcards(value));
    } else if (!key.equals(TESTS)) {
      throw new InvalidRuleException(subject + " is unknown. A budget takes " + keys() + ".");
    }
    if (value.contains("${")) {
      throw new InvalidRuleException(subject + " is \"" + value + "\". Define that property.");
    }
  }

  private static String keys() {
    StringBuilder keys = new StringBuilder(TESTS);
    for (BudgetKey key : BudgetKey.all()) {
      keys.append(", ").append(key.key);
    }
    return keys + ", " + String.join(", ", LeakKind.ignoreKeys());
  }
}
