package shop;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ATidyTest {
  private static final CountDownLatch BOTH = new CountDownLatch(2);

  /** Makes sure that the two classes overlap, if they share a fork. */
  static void meet() throws InterruptedException {
    BOTH.countDown();
    BOTH.await(2, TimeUnit.SECONDS);
  }

  @Test
  void works() throws Exception {
    meet();
    Thread worker = new Thread(() -> new StringBuilder(5_000_000));
    worker.start();
    worker.join();
  }
}
