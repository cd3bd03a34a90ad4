package shop;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.Test;

public class FLeavesPoolTest {
  @Test
  public void neverShutsItDown() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    for (int i = 0; i < 3; i++) {
      pool.submit(() -> {}).get();
    }
  }
}
