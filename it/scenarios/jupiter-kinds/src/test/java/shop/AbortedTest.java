package shop;

import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class AbortedTest {
  @BeforeAll
  static void setUp() {
    Assumptions.assumeTrue(false);
  }

  @Test
  void neverRuns() {}
}
