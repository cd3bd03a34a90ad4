package shop;

import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.AfterClass;
import org.junit.Test;

public class LVictimTest {
  /** The port has done its harm, though it ends before the fork does. */
  @AfterClass
  public static void freeIt() throws Exception {
    JLeavesPortsTest.forgotten.close();
  }

  @Test
  public void needsThePort() throws Exception {
    int port = JLeavesPortsTest.forgotten.getLocalPort();
    new ServerSocket(port, 5, InetAddress.getLoopbackAddress()).close();
  }
}
