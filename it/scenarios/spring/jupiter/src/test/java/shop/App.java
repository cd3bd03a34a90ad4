package shop;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;

@Configuration
class App {
  interface Mail {}

  /** It has a thread and a socket from the start, and gets more when it is first used. */
  static class Server implements AutoCloseable {
    final BlockingQueue<String> orders = new LinkedBlockingQueue<>();
    private final ExecutorService acceptor =
        Executors.newSingleThreadExecutor(task -> daemon("acceptor", task));
    private final ExecutorService workers =
        Executors.newFixedThreadPool(2, task -> daemon("worker", task));
    private final ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private InputStream settings;

    Server() throws IOException {
      acceptor.execute(() -> {});
    }

    void serve() throws Exception {
      workers.submit(() -> {}).get();
      workers.submit(() -> {}).get();
      settings = new FileInputStream("pom.xml");
    }

    @Override
    public void close() throws IOException {
      acceptor.shutdown();
      workers.shutdown();
      socket.close();
      if (settings != null) {
        settings.close();
      }
    }
  }

  @Bean
  Server server() throws Exception {
    Thread.sleep(120);
    return new Server();
  }

  @Bean
  Mail mail() {
    return new Mail() {};
  }

  @Bean
  @Profile("heavy")
  List<byte[]> catalog() {
    return List.of(new byte[60_000_000]);
  }

  static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  static void leaveWaiting(String name, BlockingQueue<?> queue) {
    daemon(
            name,
            () -> {
              try {
                queue.take();
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            })
        .start();
  }
}
