package shop;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

class PortTest {
  static ServerSocket server;

  @Test
  void runs() throws IOException {
    server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    if (!Boolean.getBoolean("plant")) {
      server.close();
    }
  }
}
