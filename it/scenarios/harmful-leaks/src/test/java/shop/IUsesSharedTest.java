package shop;

import org.junit.Test;

public class IUsesSharedTest {
  static volatile Object sink;

  @Test
  public void givesThePoolWork() throws Exception {
    BStartsSharedTest.POOL
        .submit(
            () -> {
              for (int i = 0; i < 50; i++) {
                sink = new byte[1_000_000];
              }
            })
        .get();
  }
}
