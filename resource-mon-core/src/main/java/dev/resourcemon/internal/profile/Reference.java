package dev.resourcemon.internal.profile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** One object on the way from a root to a kept object, and its field that leads on. */
public final class Reference {
  private static final int MOST_STEPS = 7;
  private static final int MOST_COLLECTIONS = 3;
  private static final String THREAD_NAME = "Thread Name: ";
  private static final String CLASS_NAME = "Class Name: ";

  private final String type;
  private final String field;
  private final String description;

  /** The field and the description may be empty. Objects that the JVM skipped have no type. */
  public Reference(String type, String field, String description) {
    this.type = type;
    this.field = field;
    this.description = description;
  }

  /** Such as "Registry.LISTENERS → HashMap → byte[]". The path starts at the root. */
  static String chain(String root, List<Reference> path) {
    // What holds a class or a running thread is the JVM's own business.
    int first = path.size() - 1;
    while (first >= 0
        && !path.get(first).isStaticField()
        && (first == path.size() - 1 || !path.get(first).isThread())) {
      first--;
    }
    List<Reference> rest = path.subList(Math.max(0, first), path.size());
    String start = first < 0 ? root : "";
    List<String> steps = steps(start, rest, false);
    return String.join(" \u2192 ", steps.size() > MOST_STEPS ? steps(start, rest, true) : steps);
  }

  /** The short form has the ends, and the last fields that hold a collection: one of them grew. */
  private static List<String> steps(String start, List<Reference> path, boolean shortened) {
    Deque<String> steps = new ArrayDeque<>();
    int collections = 0;
    boolean hasField = false;
    for (int i = path.size() - 1; i >= 0; i--) {
      Reference each = path.get(i);
      boolean last = i == path.size() - 1;
      String step = each.step(last);
      if (shortened && !last && i > 0) {
        boolean holdsMany = each.isOwnField() && path.get(i + 1).isCollection();
        boolean matters = holdsMany ? ++collections <= MOST_COLLECTIONS : !hasField;
        hasField |= each.isOwnField();
        step =
            !each.isOwnField()
                ? (each.type.isEmpty() || step.equals("ThreadLocal") ? step : "")
                : matters ? step : "...";
      }
      if (!step.isEmpty() && !step.equals(steps.peekFirst())) {
        steps.addFirst(step);
      }
    }
    if (!start.isEmpty()) {
      steps.addFirst(start);
    }
    return new ArrayList<>(steps);
  }

  private boolean isJdk() {
    return type.startsWith("java.") || type.startsWith("jdk.") || type.startsWith("sun.");
  }

  /** Whether it leads on by a field that is not the JDK's. */
  private boolean isOwnField() {
    return !isJdk() && !field.isEmpty();
  }

  private boolean isCollection() {
    return type.endsWith("[]") || (type.startsWith("java.util.") && !type.contains(".atomic."));
  }

  private boolean isThread() {
    return description.startsWith(THREAD_NAME);
  }

  private boolean isStaticField() {
    return type.equals("java.lang.Class") && description.startsWith(CLASS_NAME) && !field.isEmpty();
  }

  /** Empty for the arrays and nodes inside a collection. */
  private String step(boolean last) {
    if (type.isEmpty()) {
      return "...";
    }
    if (isStaticField()) {
      return simple(description.substring(CLASS_NAME.length())) + "." + field;
    }
    if (isThread()) {
      return "thread " + description.substring(THREAD_NAME.length());
    }
    if (!last && isJdk() && (type.endsWith("[]") || type.contains("$"))) {
      return type.endsWith("$ThreadLocalMap") ? "ThreadLocal" : "";
    }
    return simple(type) + (isOwnField() ? "." + field : "");
  }

  /** Without its package, or the address that a lambda's name ends in. */
  static String simple(String type) {
    String stable = type.replaceFirst("(\\$\\$Lambda).*", "$1");
    return stable.substring(stable.lastIndexOf('.') + 1);
  }
}
