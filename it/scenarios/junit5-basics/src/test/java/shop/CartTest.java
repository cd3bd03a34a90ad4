package shop;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Five tests: four pass and one is skipped. -Dred makes one fail. */
class CartTest {
  @Test
  void paysUnlessRed() {
    assertFalse(Boolean.getBoolean("red"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void adds(int items) {
    assertTrue(items > 0);
  }

  @Test
  @Disabled
  void refunds() {}
}
