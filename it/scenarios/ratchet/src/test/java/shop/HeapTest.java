package shop;

import org.junit.jupiter.api.Test;

class HeapTest {
  static byte[] cache;

  @Test
  void runs() {
    if (Boolean.getBoolean("plant")) {
      cache = new byte[30_000_000];
    }
  }
}
