package shop;

import org.junit.jupiter.api.Test;

/** The first class, so nothing has been collected before it. */
class AKeepsAnArrayTest {
  private static Object kept;

  @Test
  void keeps() {
    kept = new byte[32_000_000];
  }
}
