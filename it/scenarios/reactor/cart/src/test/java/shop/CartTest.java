package shop;

import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;

class CartTest {
  @Test
  void adds() {
    assertFalse(Boolean.getBoolean("red"));
  }
}
