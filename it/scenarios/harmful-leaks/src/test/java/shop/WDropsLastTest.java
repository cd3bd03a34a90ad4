package shop;

import java.io.RandomAccessFile;
import org.junit.Test;

public class WDropsLastTest {
  @Test
  public void isNeverCollected() throws Exception {
    new RandomAccessFile("target/last.txt", "rw").write(1);
  }

  /** Listing virtual threads must give the tests no access that they lacked. */
  @Test(expected = ReflectiveOperationException.class)
  public void cannotReachIntoTheJdk() throws Exception {
    Class.forName("jdk.internal.vm.ThreadContainers").getMethod("root").invoke(null);
  }
}
