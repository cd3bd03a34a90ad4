package shop;

import static org.testng.Assert.assertEquals;
import static org.testng.Assert.fail;

import org.testng.IRetryAnalyzer;
import org.testng.ITestResult;
import org.testng.SkipException;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

public class KindsTest {
  @Test
  public void fails() {
    fail("on purpose");
  }

  @Test
  public void skips() {
    throw new SkipException("on purpose");
  }

  @Test(dependsOnMethods = "fails")
  public void depends() {}

  @DataProvider
  public Object[][] rows() {
    return new Object[][] {{new Object(), 1}, {new Object(), 1}};
  }

  @Test(dataProvider = "rows")
  public void takes(Object thing, int count) {}

  private int tries;

  @Test(retryAnalyzer = Retry.class)
  public void passesSecondTime() {
    assertEquals(++tries, 2);
  }

  public static class Retry implements IRetryAnalyzer {
    private int retries;

    @Override
    public boolean retry(ITestResult result) {
      return retries++ < 1;
    }
  }
}
