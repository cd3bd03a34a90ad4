package shop;

import org.junit.Test;

public class CConnectsTest {
  @Test
  public void connects() throws Exception {
    for (int i = 0; i < 20; i++) {
      Work.connect();
    }
  }
}
