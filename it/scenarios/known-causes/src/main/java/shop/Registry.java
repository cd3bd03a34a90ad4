package shop;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** Each method that keeps something has a twin that does the same and lets go. */
final class Registry {
  static final Map<Integer, byte[]> LISTENERS = new HashMap<>();
  static final ThreadLocal<int[]> CURRENT = new ThreadLocal<>();
  static volatile Object latest;

  static void register(int count) {
    for (int i = 0; i < count; i++) {
      LISTENERS.put(LISTENERS.size(), new byte[100_000]); // keeps
    }
  }

  static void remember() {
    CURRENT.set(new int[7_500_000]); // remembers
  }

  static void churn() {
    for (int i = 0; i < 2500; i++) {
      latest = new long[12_500]; // churns
    }
    latest = null;
  }

  static void startPoller() {
    Thread poller = new Thread(new Semaphore(0)::acquireUninterruptibly, "poller");
    poller.start(); // leaks
  }

  static void pollOnce() throws InterruptedException {
    Thread poller = new Thread(() -> {}, "poller");
    poller.start();
    poller.join();
  }
}
