package shop;

import org.junit.Test;

public class EBuffersTest {
  @Test
  public void encodes() {
    Work.useBuffer();
    for (int i = 0; i < 4; i++) {
      Work.keepBuffer();
    }
  }
}
