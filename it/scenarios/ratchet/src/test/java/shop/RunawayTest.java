package shop;

import org.junit.jupiter.api.Test;

class RunawayTest {
  static volatile long spins;

  @Test
  void runs() {
    if (Boolean.getBoolean("plant")) {
      Thread thread = new Thread(RunawayTest::spin, "spinner");
      thread.setDaemon(true);
      thread.start();
    }
  }

  static void spin() {
    while (true) {
      spins++;
    }
  }
}
