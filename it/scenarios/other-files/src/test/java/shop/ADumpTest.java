package shop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ADumpTest {
  @Test
  void survivesAFullHeap() {
    List<byte[]> rows = new ArrayList<>();
    try {
      while (true) {
        rows.add(new byte[1_000_000]);
      }
    } catch (OutOfMemoryError expected) {
      rows.clear();
    }
  }
}
