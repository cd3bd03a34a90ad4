package shop;

import org.junit.jupiter.api.Test;

@org.junit.jupiter.api.parallel.Isolated
class AloneTest {
  @Test
  void sleeps() throws InterruptedException {
    Thread.sleep(300);
  }
}
