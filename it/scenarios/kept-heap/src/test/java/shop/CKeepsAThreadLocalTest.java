package shop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CKeepsAThreadLocalTest {
  private static final ThreadLocal<List<Object>> KEPT = ThreadLocal.withInitial(ArrayList::new);

  @Test
  void keeps() {
    Heap.fill(KEPT.get(), 30);
  }
}
