package shop;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.RepeatedTest;

class PoolOwnDumpTest {
  private static final ThreadLocal<byte[][]> BUFFER = new ThreadLocal<>();
  private static final ExecutorService POOL = Executors.newFixedThreadPool(12);

  @RepeatedTest(12)
  void renders() throws Exception {
    POOL.submit(
            () -> {
              BUFFER.set(new byte[100][100_000]);
              if (Boolean.getBoolean("mended")) {
                BUFFER.remove();
              }
            })
        .get();
  }
}
