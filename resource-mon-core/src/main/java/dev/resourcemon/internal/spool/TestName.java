package dev.resourcemon.internal.spool;

import dev.resourcemon.internal.probe.Secrets;

/** A test as its framework names it. Maven makes the {@code test_nodeid} from this. */
public final class TestName {
  private final String testClass;
  private final String member;
  private final String display;
  private final long key;

  /**
   * The member is what follows the '#', and is empty for the class itself. The key, unless it is 0,
   * tells apart tests that have the same name.
   */
  public TestName(String testClass, String member, String display, long key) {
    this.testClass = testClass;
    this.member = member;
    this.display = display;
    this.key = key;
  }

  public static TestName ofClass(String testClass) {
    return new TestName(testClass, "", testClass, 0);
  }

  /** Whether the class is the outer one, or is nested in it. */
  public static boolean isWithin(String testClass, String outer) {
    return testClass.startsWith(outer)
        && (testClass.length() == outer.length() || testClass.charAt(outer.length()) == '$');
  }

  public String testClass() {
    return testClass;
  }

  public String member() {
    return member;
  }

  public String display() {
    return display;
  }

  public long key() {
    return key;
  }

  public String id() {
    return member.isEmpty() || testClass.isEmpty() ? testClass + member : testClass + '#' + member;
  }

  /** Ids that differ only in a secret become the same, so the key then tells their tests apart. */
  public TestName masked(Secrets secrets) {
    String safeClass = secrets.maskClass(testClass);
    String safeMember = secrets.maskName(member);
    String safeDisplay = secrets.mask(display);
    if (safeClass.equals(testClass) && safeMember.equals(member)) {
      return safeDisplay.equals(display) ? this : new TestName(testClass, member, safeDisplay, key);
    }
    return new TestName(safeClass, safeMember, safeDisplay, secrets.fingerprint(id() + ' ' + key));
  }
}
