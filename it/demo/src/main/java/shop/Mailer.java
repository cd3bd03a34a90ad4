package shop;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

final class Mailer {
  private final AtomicInteger threads = new AtomicInteger();
  private final ExecutorService pool =
      Executors.newFixedThreadPool(
          3, job -> new Thread(job, "mailer-" + threads.incrementAndGet()));

  Future<String> send(String address) {
    return pool.submit(
        () -> {
          Thread.sleep(120);
          return "sent to " + address;
        });
  }

  void stop() throws InterruptedException {
    pool.shutdown();
    pool.awaitTermination(1, TimeUnit.MINUTES);
  }
}
