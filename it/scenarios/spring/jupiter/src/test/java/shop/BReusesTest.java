package shop;

import java.io.FileInputStream;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class BReusesTest extends Base {
  static InputStream left;

  @Autowired App.Server server;

  @Test
  void growsTheContext() throws Exception {
    server.serve();
  }

  /** The bean's queue refers to the waiting thread, but does not own it. */
  @Test
  void leaks() throws Exception {
    App.leaveWaiting("test-leak", server.orders);
    left = new FileInputStream("src/test/java/shop/App.java");
  }
}
