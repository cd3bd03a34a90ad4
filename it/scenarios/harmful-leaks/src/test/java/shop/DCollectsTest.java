package shop;

import org.junit.Test;

public class DCollectsTest {
  @Test
  public void closesAnEarlierClassesFile() throws Exception {
    System.gc();
    Thread.sleep(200);
    ATidyTest.LATER.countDown();
  }
}
