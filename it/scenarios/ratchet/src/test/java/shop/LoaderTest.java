package shop;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoaderTest {
  private static final List<Object> LOADERS = new ArrayList<>();

  @Test
  void runs() throws IOException {
    try (InputStream in =
        ClassLoader.getSystemResourceAsStream("org/junit/jupiter/api/Assertions.class")) {
      byte[] bytes = in.readAllBytes();
      for (int i = 0; i < 600 && Boolean.getBoolean("plant"); i++) {
        LOADERS.add(
            new ClassLoader(null) {
              final Class<?> copy = defineClass(null, bytes, 0, bytes.length);
            });
      }
    }
  }
}
