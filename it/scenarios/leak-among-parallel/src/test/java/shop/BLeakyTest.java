package shop;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class BLeakyTest {
  private static final List<byte[]> KEPT = new ArrayList<>();

  @Test
  void works() throws Exception {
    ATidyTest.meet();
    ExecutorService pool = Executors.newFixedThreadPool(4);
    for (int i = 0; i < 4; i++) {
      pool.submit(() -> {}).get();
    }
    for (int i = 0; i < 600; i++) {
      KEPT.add(new byte[100_000]);
    }
  }
}
