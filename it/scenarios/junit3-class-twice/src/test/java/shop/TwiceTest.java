package shop;

import junit.framework.TestCase;
import junit.framework.TestSuite;

public class TwiceTest extends TestCase {
  public static junit.framework.Test suite() {
    TestSuite suite = new TestSuite();
    suite.addTestSuite(Member.class);
    suite.addTestSuite(Member.class);
    return suite;
  }
}
