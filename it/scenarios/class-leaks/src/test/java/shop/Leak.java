package shop;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

public final class Leak {
  static final List<InputStream> OPEN = new ArrayList<>();

  private Leak() {}

  public static Thread thread(String name) {
    Thread thread =
        new Thread(
            () -> {
              try {
                Thread.currentThread().join();
              } catch (InterruptedException told) {
                return;
              }
            },
            name);
    // A thread that a parallel run starts would inherit that it is a daemon.
    thread.setDaemon(false);
    thread.start();
    return thread;
  }

  public static void files(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      OPEN.add(new FileInputStream("pom.xml"));
    }
  }

  public static void tidy(Thread thread, int files) throws Exception {
    thread.interrupt();
    thread.join();
    for (int i = 0; i < files; i++) {
      OPEN.remove(OPEN.size() - 1).close();
    }
  }
}
