package shop;

import java.io.FileInputStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.Test;

public class ATidyTest {
  static final CountDownLatch LATER = new CountDownLatch(1);

  @Test
  public void closesWhatItOpens() throws Exception {
    new FileInputStream("pom.xml").close();
    Files.newInputStream(Paths.get("pom.xml")).close();
    System.gc();
  }

  @Test
  public void leavesThreadsThatEndByThemselves() {
    ExecutorService pool = Executors.newFixedThreadPool(4, task -> new Thread(task, "passing"));
    for (int i = 0; i < 4; i++) {
      pool.submit(
          () -> {
            LATER.await();
            return null;
          });
    }
    pool.shutdown();
  }
}
