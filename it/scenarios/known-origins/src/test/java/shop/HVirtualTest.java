package shop;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.Assume;
import org.junit.Test;

public class HVirtualTest {
  static void subscribe(int count) throws Exception {
    CountDownLatch never = new CountDownLatch(1);
    for (int i = 0; i < count; i++) {
      Work.startVirtual(
          new FutureTask<>(
              () -> {
                never.await();
                return null;
              }));
    }
  }

  @Test
  public void subscribes() throws Exception {
    Assume.assumeTrue(Double.parseDouble(System.getProperty("java.specification.version")) >= 21);
    Work.startVirtual(() -> {}).join();
    subscribe(10);
  }
}
