package shop;

import java.io.File;
import org.junit.Test;

public class ADropsTest {
  @Test
  public void reads() throws Exception {
    File file = Work.write("prices.txt", 1);
    Work.readTidily(file);
    Work.drop(file);
    // The tidy read then gets the dropped one's number.
    System.gc();
    Thread.sleep(200);
    Work.readTidily(file);
    Work.drop(file);
  }
}
