package shop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ACacheTest {
  private static final List<byte[]> CACHE = new ArrayList<>();

  @Test
  void fills() throws Exception {
    for (int i = 0; i < 135; i++) {
      CACHE.add(new byte[1_000_000]);
    }
  }
}
