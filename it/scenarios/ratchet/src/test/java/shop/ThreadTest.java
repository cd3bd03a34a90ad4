package shop;

import java.util.Timer;
import org.junit.jupiter.api.Test;

class ThreadTest {
  static Timer timer;

  @Test
  void runs() {
    if (Boolean.getBoolean("plant")) {
      timer = new Timer(true);
    }
  }
}
