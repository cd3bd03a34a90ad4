package shop;

import org.junit.jupiter.api.RepeatedTest;

class AChurnTest {
  @RepeatedTest(3)
  void churns() {
    Heap.churn(150);
  }
}
