package shop;

import java.io.File;
import org.testng.annotations.AfterSuite;

public class BrokerCTest extends BrokerATest {
  @AfterSuite(alwaysRun = true)
  public void waitToBeKilled() throws Exception {
    if (Boolean.getBoolean("hangs")) {
      new File("target/hanging").createNewFile();
      Thread.sleep(120_000);
    }
  }
}
