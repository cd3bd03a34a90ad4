package shop;

import org.junit.Test;

public class GTidyTest {
  @Test
  public void reads() throws Exception {
    Work.readTidily(Work.write("tidy.txt", 1));
  }
}
