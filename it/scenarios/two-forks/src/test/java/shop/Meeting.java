package shop;

import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps each fork busy until the other has a class, so that one cannot take both. */
final class Meeting {
  static void arrive(String self, String other) throws Exception {
    Files.writeString(Path.of("target", self), Long.toString(ProcessHandle.current().pid()));
    for (int i = 0; i < 600 && !Files.exists(Path.of("target", other)); i++) {
      Thread.sleep(100);
    }
  }
}
