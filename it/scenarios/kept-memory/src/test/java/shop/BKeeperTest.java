package shop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;

class BKeeperTest {
  private static final List<Object> KEPT = new ArrayList<>();

  @RepeatedTest(10)
  void keeps() {
    Heap.fill(KEPT, 9);
  }
}
