package shop;

import org.junit.Test;

public class FListensTest {
  @Test
  public void serves() throws Exception {
    Work.listen();
  }
}
