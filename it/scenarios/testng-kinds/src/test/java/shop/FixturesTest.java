package shop;

import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

/** 300 ms in all, none of it outside the fixtures and the test. */
public class FixturesTest {
  @BeforeClass
  public void setUpClass() throws InterruptedException {
    Thread.sleep(200);
  }

  @BeforeMethod
  public void setUp() throws InterruptedException {
    Thread.sleep(100);
  }

  @AfterMethod
  public void tearDown() throws InterruptedException {
    Thread.sleep(100);
  }

  @Test
  public void sleeps() throws InterruptedException {
    Thread.sleep(100);
  }
}
