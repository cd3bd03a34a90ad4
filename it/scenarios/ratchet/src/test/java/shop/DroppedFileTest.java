package shop;

import java.io.FileOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class DroppedFileTest {
  @Test
  void runs() throws IOException {
    if (Boolean.getBoolean("plant")) {
      new FileOutputStream("target/dropped.log").write(1);
    }
  }
}
