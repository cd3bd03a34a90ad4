package shop;

import org.junit.jupiter.api.Test;

class RightTest {
  @Test
  void meets() throws Exception {
    Meeting.arrive("right", "left");
  }
}
