package shop;

import java.net.InetAddress;
import java.net.Socket;
import org.junit.Test;

public class KUsesPortsTest {
  @Test
  public void connectsToOneAndClosesAnother() throws Exception {
    new Socket(InetAddress.getLoopbackAddress(), JLeavesPortsTest.shared.getLocalPort()).close();
    JLeavesPortsTest.closedLater.close();
  }
}
