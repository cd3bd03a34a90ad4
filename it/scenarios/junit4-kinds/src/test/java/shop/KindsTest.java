package shop;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.fail;

import org.junit.Assume;
import org.junit.Ignore;
import org.junit.Test;
import org.junit.runner.JUnitCore;

public class KindsTest {
  @Test
  public void sleeps() throws InterruptedException {
    Thread.sleep(300);
  }

  @Test
  public void fails() {
    fail("on purpose");
  }

  @Test
  public void throwsUp() {
    throw new IllegalStateException("on purpose");
  }

  @Test
  @Ignore
  public void ignored() {}

  @Test
  public void assumes() {
    Assume.assumeTrue(false);
  }

  @Test
  public void launches() {
    assertEquals(1, JUnitCore.runClasses(CheckoutIT.class).getRunCount());
  }
}
