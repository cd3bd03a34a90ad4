package shop;

import static org.junit.Assert.fail;

import org.junit.After;
import org.junit.Test;

public class FailsTwiceTest {
  @After
  public void tearDown() {
    throw new IllegalStateException("on purpose");
  }

  @Test
  public void fails() {
    fail("on purpose");
  }
}
