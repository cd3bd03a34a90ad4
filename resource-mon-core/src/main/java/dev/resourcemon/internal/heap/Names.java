package dev.resourcemon.internal.heap;

import java.util.regex.Pattern;

/** The names of types, and whose code they are. */
final class Names {
  private static final String CODES = "ZCFDBSIJ";
  private static final String[] PRIMITIVES = {
    "boolean", "char", "float", "double", "byte", "short", "int", "long"
  };
  private static final String[] JDK = {"java.", "javax.", "jdk.", "sun.", "com.sun."};
  private static final String[] RUNNERS = {
    "org.apache.maven.surefire.", "org.junit.", "junit.", "org.testng.", "dev.resourcemon.internal."
  };

  /** A hidden class has its address in its name, and a lambda a number too. */
  private static final Pattern UNSTABLE =
      Pattern.compile("(?<=\\$\\$Lambda).*|[+/]0x\\p{XDigit}+$");

  private Names() {}

  /** From the JVM's spelling, such as "[Ljava/lang/String;". */
  static String ofClass(String internal) {
    int depth = 0;
    while (depth < internal.length() && internal.charAt(depth) == '[') {
      depth++;
    }
    String element = internal.substring(depth);
    if (depth > 0 && element.length() == 1 && CODES.contains(element)) {
      element = PRIMITIVES[CODES.indexOf(element)];
    } else if (depth > 0 && element.startsWith("L") && element.endsWith(";")) {
      element = element.substring(1, element.length() - 1);
    }
    if (element.contains("$$Lambda") || element.contains("0x")) {
      element = UNSTABLE.matcher(element).replaceFirst("");
    }
    StringBuilder name = new StringBuilder(element.replace('/', '.'));
    for (int i = 0; i < depth; i++) {
      name.append("[]");
    }
    return name.toString();
  }

  /** Counts from boolean, in the order of the format's codes. */
  static String ofPrimitive(int index) {
    return PRIMITIVES[index];
  }

  static String simple(String type) {
    return type.substring(type.lastIndexOf('.') + 1);
  }

  static boolean isJdk(String type) {
    return startsWithAny(type, JDK);
  }

  /** Whether it is code that runs tests. */
  static boolean isRunner(String type) {
    return startsWithAny(type, RUNNERS);
  }

  private static boolean startsWithAny(String type, String[] prefixes) {
    for (String prefix : prefixes) {
      if (type.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
