package shop;

import org.junit.jupiter.api.Test;

class LogBOrdersTest {
  @Test
  void places() {
    Orders.place(3500);
  }
}
