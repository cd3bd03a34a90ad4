package shop;

import org.testng.annotations.AfterClass;
import org.testng.annotations.Test;

public class BrokerATest {
  private byte[][] queues;

  @Test
  public void publishes() {
    queues = new byte[350][100_000];
  }

  @AfterClass(alwaysRun = true)
  public void stop() {
    if (Boolean.getBoolean("mended")) {
      queues = null;
    }
  }
}
