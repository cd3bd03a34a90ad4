package shop;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** It runs before the talker, whose output Surefire deletes at a time of its own. */
class BLeaverTest {
  @Test
  void spills() throws IOException {
    Files.write(Files.createTempFile("spill", ".hprof"), new byte[20_000_000]);
  }
}
