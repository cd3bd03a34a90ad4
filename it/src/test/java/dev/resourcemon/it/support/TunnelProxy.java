package dev.resourcemon.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** An HTTP proxy that asks for a password, and tunnels to one port on loopback and nowhere else. */
public final class TunnelProxy implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger tunnels = new AtomicInteger();
  private final int target;
  private final String credentials;

  public TunnelProxy(int target, String userAndPassword) throws IOException {
    this.target = target;
    credentials = "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
    threads.execute(this::listen);
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** How many tunnels it has opened since the last call. */
  public int takeTunnels() {
    return tunnels.getAndSet(0);
  }

  private void listen() {
    while (!listener.isClosed()) {
      try {
        Socket client = listener.accept();
        threads.execute(() -> tunnel(client));
      } catch (IOException closed) {
        return;
      }
    }
  }

  private void tunnel(Socket client) {
    try (client) {
      String head = "";
      while (!head.endsWith("\r\n\r\n")) {
        byte[] next = client.getInputStream().readNBytes(1);
        if (next.length == 0) {
          return;
        }
        head += (char) next[0];
      }
      if (!head.startsWith("CONNECT 127.0.0.1:" + target + " ") || !head.contains(credentials)) {
        reply(
            client,
            "407 Who\r\nProxy-Authenticate: Basic realm=\"it\"\r\nConnection: close\r\nContent-Length: 0");
        return;
      }
      try (Socket server = new Socket(InetAddress.getLoopbackAddress(), target)) {
        tunnels.incrementAndGet();
        reply(client, "200 OK");
        threads.execute(() -> copy(server, client));
        copy(client, server);
      }
    } catch (IOException hungUp) {
      // That ends a tunnel.
    }
  }

  private static void reply(Socket client, String head) throws IOException {
    client.getOutputStream().write(("HTTP/1.1 " + head + "\r\n\r\n").getBytes(UTF_8));
  }

  private static void copy(Socket from, Socket to) {
    try (to) {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException hungUp) {
      // The other direction ends with it.
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }
}
