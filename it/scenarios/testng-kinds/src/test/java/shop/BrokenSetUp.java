package shop;

import static org.testng.Assert.fail;

import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

/** Only the suite file runs this class. */
public class BrokenSetUp {
  @BeforeMethod
  public void setUp() {
    fail("on purpose");
  }

  @Test
  public void neverRuns() {}
}
