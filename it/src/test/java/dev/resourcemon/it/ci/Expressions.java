package dev.resourcemon.it.ci;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The little of GitHub's expression language that action.yml uses. Anything else fails. */
final class Expressions {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{\\{ (.+?) }}");
  private static final Pattern COMPARISON = Pattern.compile("(\\S+) ([=!])= '([^']*)'");

  private final Map<String, String> values = new HashMap<>();

  void put(String name, String value) {
    values.put(name, value);
  }

  String fill(String text) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(match -> Matcher.quoteReplacement(value(match.group(1))));
  }

  /** After a failure, only a condition that has always() can hold. */
  boolean holds(String condition, boolean failed) {
    if (failed && !condition.contains("always()")) {
      return false;
    }
    return condition.isEmpty()
        || Arrays.stream(condition.split(" \\|\\| ", -1))
            .anyMatch(all -> Arrays.stream(all.split(" && ", -1)).allMatch(this::isTrue));
  }

  private boolean isTrue(String term) {
    if (term.equals("always()")) {
      return true;
    }
    Matcher comparison = COMPARISON.matcher(term);
    assertThat(comparison.matches()).as("whether %s is a comparison", term).isTrue();
    boolean equal = value(comparison.group(1)).equalsIgnoreCase(comparison.group(3));
    return equal == comparison.group(2).equals("=");
  }

  /** An earlier step may have left an output unset. */
  private String value(String name) {
    assertThat(values).containsKey(name.replaceAll("\\.outputs\\..*", ".outcome"));
    return values.getOrDefault(name, "");
  }
}
