package shop;

import org.junit.jupiter.api.Test;

class FChurnsTest {
  @Test
  void churns() {
    Heap.churn(300);
  }
}
