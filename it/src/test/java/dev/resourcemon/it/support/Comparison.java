package dev.resourcemon.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;

/** Runs a scenario without the plugin and with it, and checks that the tests cannot tell. */
public final class Comparison {
  private Comparison() {}

  public static Rows run(Scenario scenario, String... arguments) {
    return run(scenario, UnaryOperator.identity(), arguments);
  }

  public static Rows run(Scenario scenario, UnaryOperator<Mvn> tools, String... arguments) {
    Build plain = tools.apply(scenario.mvn(arguments).with("verify", "-Dunwatched")).run();
    Build watched = tools.apply(scenario.mvn(arguments).with("verify", Rows.TO_FILE)).run();
    // Modules of a parallel build end in any order.
    assertThat(Totals.of(watched))
        .as(watched.logFile().toString())
        .containsExactlyInAnyOrderElementsOf(Totals.of(plain));
    assertThat(watched.process().exitValue()).isEqualTo(plain.process().exitValue());
    assertThat(watched.warnings()).isEmpty();
    assertThat(jvmWarnings(watched)).isSubsetOf(jvmWarnings(plain));
    return Rows.of(scenario);
  }

  /** For a scenario that is known to pass without the plugin: one run, which must pass too. */
  public static Rows green(Scenario scenario, String... arguments) {
    Build watched = scenario.mvn(arguments).with("verify", Rows.TO_FILE).run().assertGreen();
    assertThat(watched.warnings()).isEmpty();
    return Rows.of(scenario);
  }

  private static List<String> jvmWarnings(Build build) {
    return build
        .log()
        .lines()
        .filter(line -> line.matches("(?i).*(WARNING:|corrupted (stdout|channel)|VM warning).*"))
        .toList();
  }
}
