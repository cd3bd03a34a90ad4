package dev.resourcemon.internal.fork.framework;

import dev.resourcemon.internal.spool.TestName;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Names a node of the JUnit Platform's tree from its parent's name. Invocations are told apart by
 * number, since their display names hold arguments, which can repeat or change from run to run.
 */
final class PlatformName {
  private final String uniqueId;
  private final String display;
  private final String engine;
  private final String testClass;
  private final String member;
  private final String indexes;
  private final boolean isClass;

  PlatformName(TestIdentifier node, @Nullable PlatformName parent) {
    uniqueId = node.getUniqueId();
    display = node.getDisplayName();
    // The id ends in [type:value], and both are escaped.
    int open = uniqueId.lastIndexOf('[');
    int colon = uniqueId.indexOf(':', open);
    String type = uniqueId.substring(open + 1, colon);
    String value = uniqueId.substring(colon + 1, uniqueId.length() - 1);
    boolean isEngine = parent == null || type.equals("engine");
    engine = parent == null || isEngine ? value : parent.engine;
    String outerClass = parent == null ? "" : parent.testClass;
    String outerMember = parent == null || isEngine ? "" : parent.member;
    String outerIndexes = parent == null ? "" : parent.indexes;
    String index = indexOf(type, value);
    TestSource source = node.getSource().orElse(null);

    isClass =
        !isEngine
            && index == null
            && !node.isTest()
            && source instanceof ClassSource
            && outerMember.isEmpty();
    indexes = index == null ? outerIndexes : outerIndexes + '[' + index + ']';
    if (source instanceof ClassSource && isClass) {
      testClass = ((ClassSource) source).getClassName();
      member = "";
    } else if (isEngine || index != null) {
      testClass = outerClass;
      member = outerMember;
    } else if (engine.equals("junit-vintage")) {
      // A JUnit 4 test has its whole name; the groups around it add nothing.
      testClass = classOf(source, outerClass);
      member = node.isTest() ? node.getLegacyReportingName() : "";
    } else if (source instanceof MethodSource && outerMember.isEmpty()) {
      testClass = outerClass.isEmpty() ? classOf(source, outerClass) : outerClass;
      member =
          engine.equals("junit-jupiter")
              ? signatureOf(node)
              : ((MethodSource) source).getMethodName();
    } else {
      testClass = outerClass;
      member = outerMember.isEmpty() ? display : outerMember + " / " + display;
    }
  }

  private @Nullable String indexOf(String type, String value) {
    if (engine.equals("junit-jupiter") && value.startsWith("#")) {
      return value.substring(1);
    }
    return type.equals("iteration") || type.equals("invoc") ? value : null;
  }

  private static String classOf(@Nullable TestSource source, String otherwise) {
    if (source instanceof MethodSource) {
      return ((MethodSource) source).getClassName();
    }
    return source instanceof ClassSource ? ((ClassSource) source).getClassName() : otherwise;
  }

  /** "adds(int)", without the index that some versions append inside a parameterized class. */
  private static String signatureOf(TestIdentifier method) {
    String name = method.getLegacyReportingName();
    return name.indexOf(')') < 0 ? name : name.substring(0, name.lastIndexOf(')') + 1);
  }

  boolean isClass() {
    return isClass;
  }

  String testClass() {
    return testClass;
  }

  TestName toTestName() {
    String whole = member + indexes;
    if (whole.endsWith("()") && engine.equals("junit-jupiter")) {
      whole = whole.substring(0, whole.length() - 2);
    }
    // An engine that fails has neither.
    return new TestName(
        testClass,
        testClass.isEmpty() && whole.isEmpty() ? engine : whole,
        display,
        uniqueId.hashCode() & 0xFFFFFFFFL);
  }
}
