package shop;

import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import org.junit.jupiter.api.Test;

class AOldLeakTest {
  private static final List<Object> KEPT = new ArrayList<>();

  @Test
  void leaks() throws IOException {
    Driver.connect();
    for (int i = 0; i < 6; i++) {
      KEPT.add(new Timer(true));
      KEPT.add(new FileInputStream("pom.xml"));
    }
  }
}
