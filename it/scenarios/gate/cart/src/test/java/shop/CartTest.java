package shop;

import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import org.junit.jupiter.api.Test;

/** -Dworse makes both tests worse. */
class CartTest {
  private static final boolean WORSE = Boolean.getBoolean("worse");
  private static final List<Object> KEPT = new ArrayList<>();

  @Test
  void fills() {
    KEPT.add(new byte[WORSE ? 40_000_000 : 20_000_000]);
  }

  @Test
  void leaks() throws IOException {
    KEPT.add(new Timer("cache-sweeper", true));
    if (WORSE) {
      KEPT.add(new Timer("poller", true));
      for (int i = 0; i < 20; i++) {
        KEPT.add(new FileInputStream("pom.xml"));
      }
    }
  }
}
