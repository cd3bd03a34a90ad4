package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The times that one class built one Spring context for one cause. */
public final class SpringBuilds {
  private static final int MOST_IN_A_LINE = 3;

  /** The first test that waited for one. */
  public final TestRun test;

  final String cause;
  private final String closest;
  private final List<String> differences = new ArrayList<>();
  private long times;
  private double seconds;
  private boolean avoidable;

  SpringBuilds(TestRun test, Row row, String cause) {
    this.test = test;
    this.cause = cause;
    closest = NamePool.shorten(row.text(Column.SPRING_CLOSEST_CLASS));
    List<String> told = row.texts(Column.SPRING_DIFFERENCES);
    for (int i = 0; told != null && i < told.size(); i++) {
      differences.add(NamePool.shorten(told.get(i)));
    }
  }

  void add(Row row) {
    times++;
    seconds += row.figure(Column.SPRING_BUILD_S);
    avoidable |=
        row.figure(Column.SPRING_CONTEXTS_BUILT) > row.figure(Column.SPRING_CONTEXTS_NEEDED);
  }

  public long times() {
    return times;
  }

  public double seconds() {
    return seconds;
  }

  /** Whether an earlier context had the same configuration classes, profiles and kind of test. */
  public boolean isAvoidable() {
    return avoidable;
  }

  public boolean failed() {
    return cause.equals("failed");
  }

  /** The first context is, and so is the first of a kind of test, such as {@code @DataJpaTest}. */
  boolean isExpected() {
    boolean ownKind = !differences.isEmpty() && differences.get(0).startsWith("is ");
    return cause.equals("first") || (ownKind && !avoidable);
  }

  /** Why no context was reused, with all the differences. */
  public String reason() {
    return reason(differences.size());
  }

  String shortReason() {
    return (times > 1 ? times + " times, " : "") + reason(MOST_IN_A_LINE);
  }

  private String reason(int most) {
    String other = closest.substring(closest.lastIndexOf('.') + 1);
    String told = String.join(", ", differences.subList(0, Math.min(most, differences.size())));
    told += differences.size() > most ? ", ..." : "";
    switch (cause) {
      case "first":
        return "the first context";
      case "failed":
        return "failed to load: " + told;
      case "dirtied":
        return closest.equals(test.owner)
            ? "its own @DirtiesContext closed the context"
            : "@DirtiesContext in " + other + " closed the context";
      case "evicted":
        return "the context of " + other + " was evicted: " + told;
      case "new_fork":
        return "the context of " + other + " is in another fork";
      default:
        return differences.isEmpty()
            ? "could not reuse the context of " + other
            : "unlike " + other + ": " + told;
    }
  }

  /** Null where the catalogue's advice fits. */
  @Nullable String advice() {
    switch (cause) {
      case "failed":
        return "Mend the context that fails to load; the first failure of its class has the cause.";
      case "dirtied":
        return "Replace @DirtiesContext with a reset of the state that the tests change.";
      case "evicted":
        return "Share more contexts, or raise spring.test.context.cache.maxSize.";
      case "new_fork":
        return "Each fork builds its own contexts: set reuseForks to true, or lower forkCount.";
      case "no_equals":
        return "Give the customizer equals and hashCode, so that these classes share a context.";
      default:
        return avoidable
            ? null
            : "Use the same profiles and configuration where the tests allow it.";
    }
  }
}
