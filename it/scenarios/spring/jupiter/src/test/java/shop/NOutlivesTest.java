package shop;

import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@DirtiesContext
@SpringJUnitConfig(NOutlivesTest.Careless.class)
class NOutlivesTest {
  @Configuration
  static class Careless {
    Careless() {
      App.leaveWaiting("never-stopped", new LinkedBlockingQueue<>());
    }
  }

  @Test
  void runs() {}
}
