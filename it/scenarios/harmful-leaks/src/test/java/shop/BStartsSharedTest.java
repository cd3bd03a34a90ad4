package shop;

import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.Timer;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.Test;

public class BStartsSharedTest {
  static final ExecutorService POOL = Executors.newFixedThreadPool(2);
  static final Timer DRIVER = new Timer("driver-cleanup", true);
  static OutputStream log;

  @Test
  public void isTheFirstToNeedThem() throws Exception {
    log = new FileOutputStream("target/shared.log");
    POOL.submit(() -> {}).get();
    POOL.submit(() -> {}).get();
  }
}
