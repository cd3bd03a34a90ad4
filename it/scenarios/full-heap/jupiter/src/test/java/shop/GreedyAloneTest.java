package shop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GreedyAloneTest {
  @Test
  void loadsAll() {
    List<byte[]> all = new ArrayList<>();
    while (!Boolean.getBoolean("mended")) {
      all.add(new byte[100_000]);
    }
  }
}
