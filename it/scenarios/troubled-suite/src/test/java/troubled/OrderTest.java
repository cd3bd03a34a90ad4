package troubled;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;

class OrderTest {
  private static final List<Object> KEPT = new ArrayList<>();
  private static int tries;

  @Test
  void allocates() {
    int size = Integer.getInteger("megabytes") << 20;
    assertEquals(size, new byte[size].length);
  }

  @Test
  void passesAtTheSecondTry() {
    assertTrue(++tries > 1);
  }

  @Test
  void leavesAThread() throws Exception {
    var pool = Executors.newFixedThreadPool(1, task -> new Thread(task, "order-poller"));
    KEPT.add(pool);
    assertEquals(1, pool.submit(() -> 1).get());
  }

  @Test
  void leavesFilesOpen() throws IOException {
    for (int i = 0; i < 20; i++) {
      assertTrue(KEPT.add(new FileInputStream("pom.xml")));
    }
  }

  @Test
  @Disabled
  void isSkipped() {}
}
