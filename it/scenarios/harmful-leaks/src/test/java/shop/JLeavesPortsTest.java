package shop;

import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.Test;

public class JLeavesPortsTest {
  static ServerSocket forgotten;
  static ServerSocket shared;
  static ServerSocket closedLater;

  @Test
  public void listens() throws Exception {
    forgotten = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    shared = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    closedLater = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    System.out.println(
        "forgotten=" + forgotten.getLocalPort() + " shared=" + shared.getLocalPort());
  }
}
