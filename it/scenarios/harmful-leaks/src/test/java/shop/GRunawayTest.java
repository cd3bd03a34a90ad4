package shop;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.junit.Test;

public class GRunawayTest {
  static volatile boolean stop;
  static volatile Object sink;
  static volatile Thread worker;
  static ForkJoinTask<?> task;

  @Test
  public void leavesWorkInTheCommonPool() throws Exception {
    task = ForkJoinPool.commonPool().submit(GRunawayTest::neverConverges);
    while (worker == null) {
      Thread.sleep(1);
    }
  }

  static void neverConverges() {
    worker = Thread.currentThread();
    for (long n = 0; !stop; n++) {
      sink = n % 100 == 0 ? new long[16] : null;
    }
  }
}
