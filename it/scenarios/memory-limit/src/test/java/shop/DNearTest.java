package shop;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Nears the limit of 300 MB in three steps, and waits after each until its file is deleted. */
class DNearTest {
  @Test
  void fills() throws Exception {
    List<ByteBuffer> held = new ArrayList<>();
    for (int megabytes : new int[] {250, 274, 287}) {
      while (resident() < megabytes * 1_000_000L) {
        held.add(ByteBuffer.allocateDirect(1_000_000));
      }
      Path signal = Files.createFile(Path.of("target", "waiting"));
      for (int waited = 0; Files.exists(signal) && waited < 3000; waited++) {
        Thread.sleep(20);
      }
    }
  }

  private static long resident() throws IOException {
    String status = Files.readString(Path.of("/proc/self/status"));
    int start = status.indexOf("RssAnon:") + "RssAnon:".length();
    return 1024 * Long.parseLong(status.substring(start, status.indexOf("kB", start)).trim());
  }
}
