package shop;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import org.junit.Test;

public class MLeavesPortTest {
  static ServerSocketChannel server;

  @Test
  public void listens() throws Exception {
    server = ServerSocketChannel.open();
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    System.out.println("lasting=" + server.socket().getLocalPort());
  }
}
