package shop;

import java.io.File;
import java.io.FileOutputStream;
import java.util.concurrent.locks.LockSupport;
import org.junit.Test;

public class BPollTest {
  private static FileOutputStream left;

  @Test
  public void leaksAndStalls() throws Exception {
    String token = System.getenv("SHOP_TOKEN");
    left = new FileOutputStream("target/cache-" + token);
    Thread poller = new Thread(LockSupport::park, "poll ##[error]password=hunter3");
    poller.setDaemon(true);
    poller.start();
    Thread.currentThread().setName("main " + token);
    // The build's test creates the file once it has seen the warning.
    for (int i = 0; i < 600 && !new File("warned").exists(); i++) {
      Thread.sleep(100);
    }
  }
}
