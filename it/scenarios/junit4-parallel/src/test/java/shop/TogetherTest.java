package shop;

import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.Test;

public class TogetherTest {
  private static final CyclicBarrier BOTH = new CyclicBarrier(2);

  @Test
  public void left() throws Exception {
    meet();
  }

  @Test
  public void right() throws Exception {
    meet();
  }

  private static void meet() throws Exception {
    BOTH.await(60, TimeUnit.SECONDS);
    Thread.sleep(300);
  }
}
