package shop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import org.junit.jupiter.api.Test;

class DiskTest {
  @Test
  void runs() throws IOException {
    if (Boolean.getBoolean("plant")) {
      Files.write(Files.createTempFile(Paths.get("target"), "left", ".bin"), new byte[40_000_000]);
    }
  }
}
