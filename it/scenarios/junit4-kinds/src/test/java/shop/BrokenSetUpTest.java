package shop;

import org.junit.BeforeClass;
import org.junit.Test;

public class BrokenSetUpTest {
  @BeforeClass
  public static void setUp() {
    throw new IllegalStateException("on purpose");
  }

  @Test
  public void neverRuns() {}
}
