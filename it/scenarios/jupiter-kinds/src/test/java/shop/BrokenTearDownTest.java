package shop;

import static org.junit.jupiter.api.Assertions.fail;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class BrokenTearDownTest {
  @AfterAll
  static void tearDown() {
    fail("on purpose");
  }

  @Test
  void runs() {}
}
