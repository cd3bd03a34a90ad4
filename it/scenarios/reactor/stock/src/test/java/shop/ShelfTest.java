package shop;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ShelfTest {
  /** With -Dhang=FILE, makes that file and waits until it is deleted. */
  @Test
  void fills() throws Exception {
    String signal = System.getProperty("hang");
    if (signal != null) {
      Path file = Files.createFile(Path.of(signal));
      for (int i = 0; i < 3000 && Files.exists(file); i++) {
        Thread.sleep(100);
      }
    }
  }
}
