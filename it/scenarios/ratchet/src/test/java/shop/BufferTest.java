package shop;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class BufferTest {
  static ByteBuffer buffer;

  @Test
  void runs() {
    if (Boolean.getBoolean("plant")) {
      buffer = ByteBuffer.allocateDirect(30_000_000);
    }
  }
}
