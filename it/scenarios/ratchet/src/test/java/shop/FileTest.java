package shop;

import java.io.FileOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FileTest {
  static FileOutputStream log;

  @Test
  void runs() throws IOException {
    if (Boolean.getBoolean("plant")) {
      log = new FileOutputStream("target/open.log");
    }
  }
}
