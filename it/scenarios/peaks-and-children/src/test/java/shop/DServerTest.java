package shop;

import org.junit.jupiter.api.Test;

class DServerTest {
  @Test
  void startsServer() throws Exception {
    // A start in the same hundredth of a second as the test's would name only the class.
    Thread.sleep(50);
    Program.start(100, 0, 5000);
  }
}
