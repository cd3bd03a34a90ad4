package shop;

import org.junit.jupiter.api.Test;

class LeftTest {
  @Test
  void meets() throws Exception {
    Meeting.arrive("left", "right");
  }
}
