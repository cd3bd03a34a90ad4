package shop;

import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.BeforeAll;

class AFirstTest extends Base {
  @BeforeAll
  static void isSlowAndLeaks() throws Exception {
    App.leaveWaiting("fixture-leak", new LinkedBlockingQueue<>());
    Thread.sleep(500);
  }
}
