package shop;

import junit.framework.TestCase;

public class Member extends TestCase {
  public void testSleeps() throws InterruptedException {
    Thread.sleep(300);
  }

  public void testFails() {
    fail("on purpose");
  }
}
