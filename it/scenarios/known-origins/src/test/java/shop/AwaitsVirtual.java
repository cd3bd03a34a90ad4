package shop;

import java.io.File;
import java.nio.file.Files;
import java.util.concurrent.FutureTask;
import org.junit.BeforeClass;
import org.junit.Test;

/** It runs only when it is named, and hangs until a dump has virtual threads. */
public class AwaitsVirtual {
  @BeforeClass
  public static void subscribe() throws Exception {
    HVirtualTest.subscribe(3000);
  }

  @Test
  public void asks() throws Exception {
    FutureTask<Boolean> reply = new FutureTask<>(AwaitsVirtual::awaitReply);
    Work.startVirtual(reply);
    reply.get();
  }

  private static boolean awaitReply() throws Exception {
    for (int look = 0; look < 200; look++) {
      Thread.sleep(200);
      for (File file : new File("target/resource-mon").listFiles()) {
        if (file.getName().startsWith("threads-")
            && new String(Files.readAllBytes(file.toPath())).contains("awaitReply")) {
          return true;
        }
      }
    }
    return false;
  }
}
