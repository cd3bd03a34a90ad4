package shop;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class BrokenSetUpTest {
  @BeforeAll
  static void setUp() {
    throw new IllegalStateException("on purpose");
  }

  @Test
  void neverRuns() {}
}
